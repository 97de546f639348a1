package dev.foreshock.var;

import dev.foreshock.law.StudentT;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Objective;
import dev.foreshock.likelihood.Problem;
import dev.foreshock.likelihood.Range;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The VAR likelihood on one sample. */
final class VarProblem implements Problem<VarModel> {
    /** A noncausal root below this may be that of a random walk, which fits about as well on either side of 1. */
    private static final double PERSISTENT = 1 / 0.9;
    /** The log-likelihood that each such root must gain, as a persistent lead must in MAR. */
    private static final double CLEAR_MARGIN = 6;

    private final Design design;
    private final int choices;
    private final Coordinates coordinates;
    private final Objective likelihood;
    private final List<Range> ranges;
    private @Nullable VarStarts starts;

    VarProblem(Design design, int choices) {
        this.choices = choices;
        this.design = design;
        coordinates = new Coordinates(design);
        likelihood = new VarLikelihood(design, coordinates);
        ranges = new ArrayList<>(Collections.nCopies(coordinates.shape(), Range.FREE));
        ranges.add(new Range(1 / StudentT.MOST_DOF, 1 / StudentT.LEAST_DOF, 0.4));
    }

    @Override
    public Objective objective() {
        return likelihood;
    }

    @Override
    public List<Range> ranges() {
        return ranges;
    }

    @Override
    public int identifying() {
        return coordinates.shape();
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
            starts = new VarStarts(design, coordinates, choices);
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
    public double offset() {
        return design.offset();
    }

    @Override
    public int preferred(List<Estimate<VarModel>> maxima) {
        int preferred = 0;
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < maxima.size() && maxima.get(i).logLikelihood() > best; i++) {
            double merit = maxima.get(i).logLikelihood()
                    - CLEAR_MARGIN * persistentRoots(maxima.get(i).model());
            if (merit > best) {
                preferred = i;
                best = merit;
            }
        }
        return preferred;
    }

    private static long persistentRoots(VarModel model) {
        return model.noncausalRoots() == 0
                ? 0
                : model.roots().stream()
                        .filter(root -> root.abs() > 1 && root.abs() < PERSISTENT)
                        .count();
    }
}
