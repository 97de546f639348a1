package dev.foreshock.gsadf;

import java.util.OptionalDouble;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A run of BSADF over its boundary. The first three components are indices of levels.
 *
 * @param strongest where BSADF is highest
 * @param upward whether the series then lies above its mean in the window that gives that statistic
 * @param root ρ in y_t = c + ρ·y_(t−1) + e_t on that window
 */
public record ExplosiveEpisode(int first, int last, int strongest, boolean upward, double root) {
    static ExplosiveEpisode of(double[] y, RecursiveAdf statistics, int first, int last) {
        int strongest = first;
        for (int t = first; t <= last; t++) {
            strongest = statistics.backward(t) > statistics.backward(strongest) ? t : strongest;
        }
        SimpleRegression regression = new SimpleRegression();
        double rise = 0;
        for (int t = statistics.windowStart(strongest); t < strongest; t++) {
            regression.addData(y[t], y[t + 1]);
            rise += y[strongest] - y[t];
        }
        return new ExplosiveEpisode(first, last, strongest, rise > 0, regression.getSlope());
    }

    /** Returns ln 2 / ln ρ, the bars in which the distance from the run's origin doubles; empty unless ρ exceeds 1. */
    public OptionalDouble doublingBars() {
        return root > 1 ? OptionalDouble.of(Math.log(2) / Math.log(root)) : OptionalDouble.empty();
    }
}
