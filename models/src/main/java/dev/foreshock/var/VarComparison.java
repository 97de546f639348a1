package dev.foreshock.var;

import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Maxima;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * The best fit of each kind, as in Davis and Song's Tables 5 and 7. A kind is empty if the search found no local
 * maximum of that kind.
 *
 * @param causalGaussian the Gaussian log-likelihood of the least-squares fit
 * @param causal the best fit with t errors and no noncausal root
 * @param noncausal the best fit with t errors and no causal root
 * @param mixed the best fit with t errors and roots of both kinds
 */
public record VarComparison(
        double causalGaussian,
        Optional<Estimate<VarModel>> causal,
        Optional<Estimate<VarModel>> noncausal,
        Optional<Estimate<VarModel>> mixed) {

    /** Classifies the maxima that {@code spec.fit(series)} found. */
    public static VarComparison of(VarSpec spec, Maxima<VarModel> maxima, double[]... series) {
        int roots = spec.members() * spec.order();
        return new VarComparison(
                new VarDesignMatrix(spec, series, spec.order()).gaussianLogLikelihood(),
                highest(maxima, outside -> outside == 0),
                highest(maxima, outside -> outside == roots),
                highest(maxima, outside -> outside > 0 && outside < roots));
    }

    private static Optional<Estimate<VarModel>> highest(Maxima<VarModel> maxima, IntPredicate kind) {
        return maxima.all().stream()
                .filter(maximum -> kind.test(maximum.model().noncausalRoots()))
                .findFirst();
    }
}
