package dev.foreshock.likelihood;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the distinct maxima of one problem. */
final class Search<M extends Model> {
    /** Maxima closer than this in every identifying coordinate are one. */
    private static final double SAME = 0.01;
    /** A full Newton step that lands this near a known maximum would end there. */
    private static final double BOUND_FOR = 0.02;

    private static final double JUMP = 0.25;

    private final Problem<M> problem;
    private final Newton newton;
    private final List<Summit> summits = new ArrayList<>();
    private boolean cold;

    Search(Problem<M> problem) {
        this.problem = problem;
        this.newton = new Newton(problem.ranges());
    }

    /** Whether the first of the known maxima was found again near where it was. */
    boolean carry(List<M> known) {
        boolean steady = false;
        for (int i = 0; i < known.size(); i++) {
            double[] start = problem.point(known.get(i));
            Summit summit = climb(start, true);
            steady |= i == 0 && summit != null && problem.distance(start, summit.point) < JUMP;
        }
        return steady;
    }

    /** After a steady {@link #carry}. */
    void scout(long turn) {
        for (int index : problem.scouts(turn, highest())) {
            explore(index);
        }
    }

    private void explore(int index) {
        climb(summits.isEmpty() ? problem.start(index) : problem.start(index, highest()), false);
    }

    private double[] highest() {
        return Collections.max(summits, Comparator.comparingDouble(summit -> summit.value)).point;
    }

    void exploreAll() {
        cold = true;
        for (int index = 0; index < problem.startCount(); index++) {
            explore(index);
        }
    }

    Maxima<M> result() {
        if (summits.isEmpty()) {
            throw new UnfittableException("The likelihood has no maximum on these values. They may follow an exact"
                    + " rule or repeat too often; try lower orders, longer bars or more rows.");
        }
        summits.sort(Comparator.comparingDouble(summit -> -summit.value));
        List<Estimate<M>> all = new ArrayList<>();
        for (Summit summit : summits) {
            // A ridge counts once, and only on top: lower down it is as likely a saddle.
            if (summit.strict || all.isEmpty()) {
                all.add(new Estimate<>(problem, summit));
            }
        }
        return new Maxima<>(List.copyOf(all), all.get(problem.preferred(all)), cold, newton.passes());
    }

    private @Nullable Summit climb(double[] start, boolean warm) {
        double reach = warm ? SAME : BOUND_FOR;
        double[] from = start;
        for (Objective smoother : problem.approach()) {
            Summit near = newton.climb(smoother, from, false, point -> false);
            from = near == null ? from : near.point;
        }
        Summit summit = newton.climb(problem.objective(), from, warm, point -> nearby(point, reach) >= 0);
        if (summit != null) {
            int twin = nearby(summit.point, SAME);
            if (twin < 0) {
                summits.add(summit);
            } else if (summit.value > summits.get(twin).value) {
                summits.set(twin, summit);
            }
        }
        return summit;
    }

    private int nearby(double[] point, double reach) {
        for (int i = 0; i < summits.size(); i++) {
            if (problem.distance(point, summits.get(i).point) < reach) {
                return i;
            }
        }
        return -1;
    }
}
