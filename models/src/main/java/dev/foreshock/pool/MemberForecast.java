package dev.foreshock.pool;

import dev.foreshock.density.Distribution;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.Outlook;
import dev.foreshock.likelihood.UnfittableException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One member's forecast of the series' change from its last level.
 *
 * @param fit null for a member that maximises no likelihood
 */
public record MemberForecast(
        String id, Outlook outlook, @Nullable FitReport fit) {
    /** Evaluates the next step's distribution, so that a broken one fails here and not later in the pool's mixture. */
    public MemberForecast {
        Distribution next = outlook.at(1);
        double median = next.quantile(0.5);
        if (!Double.isFinite(median) || Double.isNaN(next.cumulative(median) + next.density(median))) {
            throw new ArithmeticException("The forecast's distribution is not finite");
        }
    }
    /**
     * Runs a fitted member forward. The stream, the backtest and the fit command all forecast through this method.
     *
     * @param returns the changes of the series so far
     * @throws UnfittableException if the forecast comes from an importance sample, and is implausible
     * @throws ArithmeticException if the paths overflow
     */
    public static Outlook plausibleOutlook(Forecaster ofChange, double[] returns, int steps, int paths, long seed) {
        // If no draw of an importance sample resembles the present, then under heavy tails all draws weigh about the
        // same, and the effective sample size gives no warning. The symptom is a near-certain move that is far larger
        // than any in the data.
        if (ofChange.effectiveSampleSize().isPresent()) {
            double limit = 2 * Arrays.stream(returns).map(Math::abs).max().orElseThrow();
            Distribution next = ofChange.next();
            if (next.quantile(0.01) > limit || next.quantile(0.99) < -limit) {
                throw new UnfittableException("The latest values lie beyond the reach of importance sampling. With at"
                        + " most one lead and no regressors the forecast is exact.");
            }
        }
        return Outlook.of(ofChange, steps, paths, seed);
    }
}
