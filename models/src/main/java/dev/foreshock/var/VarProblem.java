package dev.foreshock.var;

import dev.foreshock.law.StudentT;
import dev.foreshock.likelihood.CoordinateBounds;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Objective;
import dev.foreshock.likelihood.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The VAR likelihood on one sample. */
final class VarProblem implements Problem<VarModel> {
    /**
     * A noncausal root below this modulus may be that of a random walk, which fits about equally well on either side of
     * 1.
     */
    private static final double PERSISTENT_ROOT = 1 / 0.9;
    /** The log-likelihood that each such root must gain to be preferred, as for a persistent lead in a MAR model. */
    private static final double CLEAR_MARGIN = 6;

    private final VarDesignMatrix design;
    private final int enumeratedRoots;
    private final VarCoordinates coordinates;
    private final Objective likelihood;
    private final List<CoordinateBounds> bounds;
    private @Nullable VarStarts starts;

    VarProblem(VarDesignMatrix design, int enumeratedRoots) {
        this.enumeratedRoots = enumeratedRoots;
        this.design = design;
        coordinates = new VarCoordinates(design);
        likelihood = new VarLikelihood(design, coordinates);
        bounds = new ArrayList<>(Collections.nCopies(coordinates.shapeIndex(), CoordinateBounds.FREE));
        bounds.add(new CoordinateBounds(1 / StudentT.MOST_DOF, 1 / StudentT.LEAST_DOF, 0.4));
    }

    @Override
    public Objective objective() {
        return likelihood;
    }

    @Override
    public List<CoordinateBounds> bounds() {
        return bounds;
    }

    @Override
    public int identifyingCoordinates() {
        return coordinates.shapeIndex();
    }

    @Override
    public double distance(double[] one, double[] other) {
        return coordinates.distance(one, other);
    }

    @Override
    public int startCount() {
        return starts().count();
    }

    @Override
    public double[] start(int index) {
        return starts().get(index);
    }

    private VarStarts starts() {
        if (starts == null) {
            starts = new VarStarts(design, coordinates, enumeratedRoots);
        }
        return starts;
    }

    @Override
    public VarModel model(double[] point) {
        return coordinates.model(point);
    }

    @Override
    public double[] point(VarModel model) {
        return coordinates.point(model);
    }

    @Override
    public double logLikelihoodOffset() {
        return design.logLikelihoodOffset();
    }

    @Override
    public int preferred(List<Estimate<VarModel>> maxima) {
        int preferred = 0;
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < maxima.size() && maxima.get(i).logLikelihood() > best; i++) {
            double penalised = maxima.get(i).logLikelihood()
                    - CLEAR_MARGIN * persistentRoots(maxima.get(i).model());
            if (penalised > best) {
                preferred = i;
                best = penalised;
            }
        }
        return preferred;
    }

    private static long persistentRoots(VarModel model) {
        return model.noncausalRoots() == 0
                ? 0
                : model.roots().stream()
                        .filter(root -> root.abs() > 1 && root.abs() < PERSISTENT_ROOT)
                        .count();
    }
}
