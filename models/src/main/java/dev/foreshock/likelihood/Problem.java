package dev.foreshock.likelihood;

import java.util.List;
import java.util.Optional;

/**
 * The likelihood of one model on one sample, in coordinates that do not depend on the units of the data. Not
 * thread-safe.
 */
public interface Problem<M extends Model> {
    Objective objective();

    /**
     * Returns smoothed versions of the objective to maximise first, smoothest first. A problem that has any is not
     * smooth itself, so its estimates have no standard errors.
     */
    default List<Objective> smoothedObjectives() {
        return List.of();
    }

    /** Returns the bounds of each coordinate. */
    List<CoordinateBounds> bounds();

    /**
     * Returns how many leading coordinates distinguish one local maximum from another. Each is of magnitude about 1.
     */
    int identifyingCoordinates();

    /**
     * Returns the distance between the models at two points: by default the largest difference in an identifying
     * coordinate.
     */
    default double distance(double[] a, double[] b) {
        double distance = 0;
        for (int i = 0; i < identifyingCoordinates(); i++) {
            distance = Math.max(distance, Math.abs(a[i] - b[i]));
        }
        return distance;
    }

    /** Returns the number of starting points of a full search. */
    int startCount();

    double[] start(int index);

    /**
     * Returns the same starting point, but may copy from the highest maximum so far those coordinates that differ
     * little between local maxima.
     */
    default double[] start(int index, double[] highest) {
        return start(index);
    }

    /**
     * Returns the indices of the starting points to try in addition to this warm refit. The default is none, which
     * suits a likelihood whose local maxima seldom appear or vanish as the window rolls.
     */
    default int[] extraStarts(long refitIndex, double[] highest) {
        return new int[0];
    }

    /** Returns the points near which a new maximum can become the highest within one bar, for an update to try. */
    default List<double[]> updateStarts(long updateIndex, double[] highest) {
        return List.of();
    }

    /** Returns empty if the problem has no estimate that is cheaper than a pass; the caller then maximises. */
    default Optional<ScreenedPoint> screen(double[] point) {
        return Optional.empty();
    }

    M model(double[] point);

    double[] point(M model);

    /** Returns the constant that is added to the objective to give the log-likelihood in the units of the data. */
    double logLikelihoodOffset();

    /** Returns the index of the maximum to report and forecast from. The maxima are given highest first. */
    default int preferred(List<Estimate<M>> maxima) {
        return 0;
    }
}
