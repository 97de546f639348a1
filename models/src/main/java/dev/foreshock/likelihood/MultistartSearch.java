package dev.foreshock.likelihood;

import dev.foreshock.likelihood.DampedNewton.Start;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs Newton's method from several starting points and collects the distinct local maxima of one problem. */
final class MultistartSearch<M extends Model> {
    private static final Comparator<LocalMaximum> HIGHEST_FIRST = (a, b) -> Double.compare(b.value, a.value);

    /** Two maxima closer than this in every identifying coordinate count as the same. */
    private static final double DUPLICATE_DISTANCE = 0.01;
    /** An iteration whose full Newton step lands this near a known maximum would converge to it, and is abandoned. */
    private static final double BASIN_RADIUS = 0.02;

    /** If the highest maximum moves this far from its warm start, a full search is needed. */
    private static final double MAX_WARM_DISTANCE = 0.25;

    /** An update does not maximise from a point that cannot come within this of the highest maximum. */
    private static final double RIVAL_RANGE = 1;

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
        boolean highestRecovered = !known.isEmpty() && recovers(known.get(0), Start.WARM);
        for (int i = 1; i < known.size(); i++) {
            maximise(problem.point(known.get(i)), Start.WARM);
        }
        return highestRecovered;
    }

    /**
     * Follows the highest known maximum, and each other one that may overtake it. Returns whether the first was found
     * again near its previous position.
     */
    boolean update(List<M> known) {
        boolean highestRecovered = !known.isEmpty() && recovers(known.get(0), Start.UPDATE);
        for (int i = 1; i < known.size(); i++) {
            double[] point = problem.point(known.get(i));
            ScreenedPoint screened = highestRecovered ? problem.screen(point).orElse(null) : null;
            if (screened == null || !(screened.reachable() < highest().value - RIVAL_RANGE)) {
                maximise(point, Start.UPDATE);
            } else if (indexOfMaximumNear(point, DUPLICATE_DISTANCE) < 0) {
                maxima.add(LocalMaximum.carriedOver(point, screened.value()));
            }
        }
        return highestRecovered;
    }

    /** Tries those of the problem's update starts that may lead higher. Call it only after {@link #update} has returned true. */
    void tryUpdateStarts(long updateIndex) {
        for (double[] start : problem.updateStarts(updateIndex, highest().point)) {
            if (indexOfMaximumNear(start, DUPLICATE_DISTANCE) < 0) {
                tryIfPromising(start);
            }
        }
    }

    /** Runs a search from every starting point that may lead higher than those before it. */
    void tryPromisingStarts() {
        cold = true;
        for (int index = 0; index < problem.startCount(); index++) {
            if (maxima.isEmpty()) {
                tryStart(index);
            } else {
                tryIfPromising(problem.start(index, highest().point));
            }
        }
    }

    private void tryIfPromising(double[] start) {
        ScreenedPoint screened = problem.screen(start).orElse(null);
        if (screened == null || !Double.isFinite(screened.reachable())) {
            maximise(start, Start.COLD);
        } else if (screened.reachable() > highest().value - RIVAL_RANGE) {
            maximise(screened.stepped(), Start.COLD);
        }
    }

    private boolean recovers(M known, Start kind) {
        double[] start = problem.point(known);
        LocalMaximum maximum = maximise(start, kind);
        return maximum != null && problem.distance(start, maximum.point) < MAX_WARM_DISTANCE;
    }

    /** Tries the problem's extra starting points. Call it only after {@link #warmStart} has returned true. */
    void tryExtraStarts(long refitIndex) {
        for (int index : problem.extraStarts(refitIndex, highest().point)) {
            tryStart(index);
        }
    }

    private void tryStart(int index) {
        maximise(maxima.isEmpty() ? problem.start(index) : problem.start(index, highest().point), Start.COLD);
    }

    private LocalMaximum highest() {
        return Collections.min(maxima, HIGHEST_FIRST);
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
        maxima.sort(HIGHEST_FIRST);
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

    private @Nullable LocalMaximum maximise(double[] start, Start kind) {
        double radius = kind == Start.COLD ? BASIN_RADIUS : DUPLICATE_DISTANCE;
        double[] from = start;
        for (Objective smoother : problem.smoothedObjectives()) {
            LocalMaximum smoothedMaximum = newton.maximise(smoother, from, Start.COLD, point -> false);
            from = smoothedMaximum == null ? from : smoothedMaximum.point;
        }
        LocalMaximum maximum =
                newton.maximise(problem.objective(), from, kind, point -> indexOfMaximumNear(point, radius) >= 0);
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
