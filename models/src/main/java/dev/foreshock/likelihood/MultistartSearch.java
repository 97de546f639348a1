package dev.foreshock.likelihood;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs Newton's method from several starting points and collects the distinct local maxima of one problem. */
final class MultistartSearch<M extends Model> {
    /** Two maxima closer than this in every identifying coordinate count as the same. */
    private static final double DUPLICATE_DISTANCE = 0.01;
    /** An iteration whose full Newton step lands this near a known maximum would converge to it, and is abandoned. */
    private static final double BASIN_RADIUS = 0.02;

    /** If the highest maximum moves this far from its warm start, a full search is needed. */
    private static final double MAX_WARM_DISTANCE = 0.25;

    private final Problem<M> problem;
    private final DampedNewton newton;
    private final List<LocalMaximum> maxima = new ArrayList<>();
    private boolean cold;

    MultistartSearch(Problem<M> problem) {
        this.problem = problem;
        this.newton = new DampedNewton(problem.bounds());
    }

    /** Maximises from each known maximum. Returns whether the first was found again near its previous position. */
    boolean warmStart(List<M> known) {
        boolean highestRecovered = false;
        for (int i = 0; i < known.size(); i++) {
            double[] start = problem.point(known.get(i));
            LocalMaximum maximum = maximise(start, true);
            highestRecovered |= i == 0 && maximum != null && problem.distance(start, maximum.point) < MAX_WARM_DISTANCE;
        }
        return highestRecovered;
    }

    /** Tries the problem's extra starting points. Call it only after {@link #warmStart} has returned true. */
    void tryExtraStarts(long refitIndex) {
        for (int index : problem.extraStarts(refitIndex, highest())) {
            tryStart(index);
        }
    }

    private void tryStart(int index) {
        maximise(maxima.isEmpty() ? problem.start(index) : problem.start(index, highest()), false);
    }

    private double[] highest() {
        return Collections.max(maxima, Comparator.comparingDouble(maximum -> maximum.value)).point;
    }

    void tryAllStarts() {
        cold = true;
        for (int index = 0; index < problem.startCount(); index++) {
            tryStart(index);
        }
    }

    Maxima<M> result() {
        if (maxima.isEmpty()) {
            throw new UnfittableException("The likelihood has no maximum on these values. They may follow an exact"
                    + " rule or repeat too often; try lower orders, longer bars or more rows.");
        }
        maxima.sort(Comparator.comparingDouble(maximum -> -maximum.value));
        List<Estimate<M>> all = new ArrayList<>();
        for (LocalMaximum maximum : maxima) {
            // Keep a point that is not a strict maximum only if it is the highest: a lower one may well be a saddle
            // point.
            if (maximum.strict || all.isEmpty()) {
                all.add(new Estimate<>(problem, maximum));
            }
        }
        return new Maxima<>(List.copyOf(all), all.get(problem.preferred(all)), cold, newton.evaluations());
    }

    private @Nullable LocalMaximum maximise(double[] start, boolean warm) {
        double radius = warm ? DUPLICATE_DISTANCE : BASIN_RADIUS;
        double[] from = start;
        for (Objective smoother : problem.smoothedObjectives()) {
            LocalMaximum smoothedMaximum = newton.maximise(smoother, from, false, point -> false);
            from = smoothedMaximum == null ? from : smoothedMaximum.point;
        }
        LocalMaximum maximum =
                newton.maximise(problem.objective(), from, warm, point -> indexOfMaximumNear(point, radius) >= 0);
        if (maximum != null) {
            int duplicate = indexOfMaximumNear(maximum.point, DUPLICATE_DISTANCE);
            if (duplicate < 0) {
                maxima.add(maximum);
            } else if (maximum.value > maxima.get(duplicate).value) {
                maxima.set(duplicate, maximum);
            }
        }
        return maximum;
    }

    private int indexOfMaximumNear(double[] point, double radius) {
        for (int i = 0; i < maxima.size(); i++) {
            if (problem.distance(point, maxima.get(i).point) < radius) {
                return i;
            }
        }
        return -1;
    }
}
