package dev.foreshock.likelihood;

import dev.foreshock.law.Scores;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arrays of one pass over the data. A thread's likelihoods share them, so they stay in its cache. */
final class Scratch {
    private static final ThreadLocal<Scratch> OWN = ThreadLocal.withInitial(() -> new Scratch(0));

    final double[] residuals;
    final double[] weighted;
    private final List<Scores> scores = new ArrayList<>();
    private double[][] derivatives = {};
    private double[][] shifts = {};
    private @Nullable Shifts shifted;

    private Scratch(int observations) {
        residuals = new double[observations];
        weighted = new double[observations];
    }

    static Scratch of(int observations) {
        if (OWN.get().residuals.length != observations) {
            OWN.set(new Scratch(observations));
        }
        return OWN.get();
    }

    /** At least that many. */
    double[][] derivatives(int parameters) {
        if (derivatives.length < parameters) {
            derivatives = new double[parameters][residuals.length];
        }
        return derivatives;
    }

    double[][] shifts(Shifts wanted) {
        if (!wanted.equals(shifted)) {
            if (shifts.length <= wanted.order()) {
                shifts = new double[wanted.order() + 1][residuals.length];
            }
            wanted.fill(shifts);
            shifted = wanted;
        }
        return shifts;
    }

    Scores scores(int shapes) {
        while (scores.size() <= shapes) {
            scores.add(new Scores(residuals.length, scores.size()));
        }
        return scores.get(shapes);
    }
}
