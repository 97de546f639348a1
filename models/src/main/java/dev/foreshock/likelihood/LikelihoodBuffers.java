package dev.foreshock.likelihood;

import dev.foreshock.law.LogDensityDerivatives;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The work arrays for one evaluation of a likelihood. All likelihoods on a thread share them, so they stay in the
 * processor's cache.
 */
final class LikelihoodBuffers {
    private static final ThreadLocal<LikelihoodBuffers> PER_THREAD =
            ThreadLocal.withInitial(() -> new LikelihoodBuffers(0));

    final double[] residuals;
    final double[] weighted;
    private final List<LogDensityDerivatives> scores = new ArrayList<>();
    private double[][] derivatives = {};
    private double[][] lagColumns = {};
    private @Nullable LagMatrix lagColumnsOwner;

    private LikelihoodBuffers(int observations) {
        residuals = new double[observations];
        weighted = new double[observations];
    }

    static LikelihoodBuffers of(int observations) {
        if (PER_THREAD.get().residuals.length != observations) {
            PER_THREAD.set(new LikelihoodBuffers(observations));
        }
        return PER_THREAD.get();
    }

    /** Returns at least {@code parameters} arrays for the derivatives of the residuals. */
    double[][] derivatives(int parameters) {
        if (derivatives.length < parameters) {
            derivatives = new double[parameters][residuals.length];
        }
        return derivatives;
    }

    double[][] lagColumns(LagMatrix wanted) {
        if (!wanted.equals(lagColumnsOwner)) {
            if (lagColumns.length <= wanted.order()) {
                lagColumns = new double[wanted.order() + 1][residuals.length];
            }
            wanted.fill(lagColumns);
            lagColumnsOwner = wanted;
        }
        return lagColumns;
    }

    LogDensityDerivatives scores(int shapes) {
        while (scores.size() <= shapes) {
            scores.add(new LogDensityDerivatives(residuals.length, scores.size()));
        }
        return scores.get(shapes);
    }
}
