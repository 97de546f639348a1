package dev.foreshock.bubble;

import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.mar.MarModel;
import dev.foreshock.mar.MarSpec;
import dev.foreshock.volatility.ConstantVolatility;
import dev.foreshock.window.FitSpec;
import dev.foreshock.window.WindowFits;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The log-likelihood by which the noncausal maximum of a MAR model beats the causal one. The statistic is zero unless
 * the noncausal component is far from its median and still moving away. The model is always MAR(1,1) with t errors and
 * no detrending, because the thresholds were simulated for it.
 */
public enum MarDetector implements BubbleDetector {
    INSTANCE;

    /** Names the margin of the noncausal maximum, which is absent if there is no such maximum. */
    public static final String MARGIN = "marMargin";
    /** Names the component's distance from its median in robust deviations, which is 0 if the causal maximum wins. */
    public static final String DISTANCE = "marDistance";
    /** Names that distance with its sign, under the noncausal maximum whether it wins or not. */
    public static final String COMPONENT = "noncausalComponent";

    /** With 3 deviations, real episodes open so early that no more falls follow them than follow any day. */
    public static final double DISTANCE_THRESHOLD = 4;

    /** With a smaller lead the component makes no lasting run, and with a negative one it swings from side to side. */
    private static final double LEAST_LEAD = 0.5;

    private static final int RECENT_BARS = 10;

    @Override
    public String id() {
        return "mar";
    }

    @Override
    public double threshold(int window, boolean upward, double falseAlarms) {
        return ThresholdTables.MAR.threshold(window, upward, falseAlarms);
    }

    @Override
    public DetectorReading read(WindowFits fits) {
        double[] levels = fits.series().levels();
        return read(levels, fits.maxima(FitSpec.mar(MarSpec.of(1, 1), ConstantVolatility.INSTANCE.id(), levels)));
    }

    private static DetectorReading read(double[] levels, Maxima<MarModel> maxima) {
        Map<String, Double> details = new HashMap<>();
        details.put(DetectorReading.TAIL_INDEX, maxima.preferred().model().law().tailIndex());
        details.put(DISTANCE, 0.0);
        Optional<Estimate<MarModel>> noncausal = highest(maxima, true);
        if (noncausal.isPresent()) {
            MarModel model = noncausal.get().model();
            double margin = noncausal.get().logLikelihood()
                    - highest(maxima, false)
                            .map(Estimate::logLikelihood)
                            .orElseGet(() -> mirroredLogLikelihood(model, levels));
            details.put(MARGIN, margin);
            double[] component = model.noncausalComponent(levels);
            double centre = Vectors.median(component);
            double deviation = Vectors.robustDeviation(component, centre);
            double distance = deviation > 0 ? (component[component.length - 1] - centre) / deviation : 0;
            details.put(COMPONENT, distance);
            if (margin > 0 && model.leads()[0] > LEAST_LEAD) {
                details.put(DISTANCE, Math.abs(distance));
                if (Math.abs(distance) > DISTANCE_THRESHOLD && isGrowing(component, centre)) {
                    PriceRun run = PriceRun.fromMedian(levels, distance > 0, 1 / model.leads()[0] - 1);
                    return new DetectorReading(margin, run, details);
                }
            }
        }
        return new DetectorReading(0, PriceRun.none(levels[levels.length - 1]), details);
    }

    @Override
    public Map<String, Double> evidence(DetectorReading reading, double threshold) {
        Map<String, Double> evidence = new HashMap<>(reading.details());
        evidence.remove(DetectorReading.TAIL_INDEX);
        evidence.remove(COMPONENT);
        evidence.put(MARGIN + "Threshold", threshold);
        evidence.put(DISTANCE + "Threshold", DISTANCE_THRESHOLD);
        return evidence;
    }

    private static Optional<Estimate<MarModel>> highest(Maxima<MarModel> maxima, boolean noncausal) {
        return maxima.all().stream()
                .filter(maximum -> maximum.model().noncausal() == noncausal)
                .findFirst();
    }

    /** Returns the log-likelihood with lag and lead swapped, which stands in where there is no causal maximum. */
    private static double mirroredLogLikelihood(MarModel model, double[] levels) {
        double[] errors = MarModel.of(
                        /* lags= */ model.leads(),
                        /* leads= */ model.lags(),
                        model.intercept(),
                        model.scale(),
                        model.law())
                .residuals(levels);
        Vectors.scale(errors, 1 / model.scale(), errors);
        return model.law().logLikelihood(errors, errors.length) - errors.length * Math.log(model.scale());
    }

    /** Returns whether the component is farther out than in the recent bars, and did not get there mostly in one step. */
    private static boolean isGrowing(double[] component, double centre) {
        int last = component.length - 1;
        double distance = component[last] - centre;
        for (int t = last - 1; t >= 0; t--) {
            double share = (component[t] - centre) / distance;
            if ((last - t <= RECENT_BARS && share > 1) || (component[t + 1] - component[t]) / distance > 0.5) {
                return false;
            }
            if (last - t >= RECENT_BARS && share < 0.25) {
                break;
            }
        }
        return true;
    }
}
