package dev.foreshock.bubble;

import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.mar.MarModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What all detectors see after a bar.
 *
 * @param byDetector in the order of {@link Detector}
 * @param value the latest modelled value
 * @param marMargin by how much the noncausal MAR maximum beats the causal one; empty if there is none
 * @param marDistance the noncausal component's distance from its median in robust deviations; 0 if the causal one wins
 */
public record Readings(List<Reading> byDetector, double value, OptionalDouble marMargin, double marDistance) {
    /** How far out the noncausal component must be. */
    public static final double FAR = 3;

    private static final int RECENT = 10;
    /** A statistic can stay high after a crash, so a run counts only while it holds this share of its height. */
    private static final double INTACT = 0.75;

    /**
     * Reads a window.
     *
     * @param standardised its returns over their GARCH scales
     * @param mar the maxima of MAR(1,1), highest first; none silences that detector
     */
    public static Readings of(double[] y, double[] standardised, List<Estimate<MarModel>> mar) {
        Optional<Estimate<MarModel>> noncausal =
                mar.stream().filter(maximum -> maximum.model().noncausal()).findFirst();
        Optional<Estimate<MarModel>> causal =
                mar.stream().filter(maximum -> !maximum.model().noncausal()).findFirst();
        OptionalDouble margin = noncausal.stream()
                .mapToDouble(best -> best.logLikelihood()
                        - causal.map(Estimate::logLikelihood).orElseGet(() -> mirrored(best.model(), y)))
                .findFirst();
        double value = y[y.length - 1];
        double distance = 0;
        Reading marReading = new Reading(0, true, 0, value, false);
        // A negative lead swings from side to side, which is no bubble.
        if (noncausal.isPresent()
                && margin.getAsDouble() > 0
                && noncausal.get().model().leads()[0] > 0.5) {
            MarModel model = noncausal.get().model();
            double[] component = model.noncausalComponent(y);
            double centre = Vectors.median(component);
            double deviation = Vectors.robustDeviation(component, centre);
            distance = deviation > 0 ? (component[component.length - 1] - centre) / deviation : 0;
            if (Math.abs(distance) > FAR && growing(component, centre)) {
                marReading = new Reading(
                        margin.getAsDouble(), distance > 0, 1 / model.leads()[0] - 1, Vectors.median(y), true);
            }
        }
        double[] clipped = new double[standardised.length];
        Arrays.setAll(clipped, t -> Math.max(-1, Math.min(1, standardised[t])));
        return new Readings(
                List.of(read(standardised, y), read(clipped, y), marReading), value, margin, Math.abs(distance));
    }

    public Reading of(Detector detector) {
        return byDetector.get(detector.index());
    }

    /** The log-likelihood with lag and lead swapped, which stands in where the causal maximum has vanished. */
    private static double mirrored(MarModel model, double[] y) {
        double[] errors = MarModel.of(
                        /* lags= */ model.leads(),
                        /* leads= */ model.lags(),
                        model.intercept(),
                        model.scale(),
                        model.law())
                .residuals(y);
        Vectors.scale(errors, 1 / model.scale(), errors);
        return model.law().logLikelihood(errors, errors.length) - errors.length * Math.log(model.scale());
    }

    private static Reading read(double[] steps, double[] y) {
        SupAdf adf = SupAdf.of(Vectors.runningSum(steps));
        int last = y.length - 1;
        int start = last;
        for (int t = last - adf.length(); t < last; t++) {
            start = (adf.upward() ? y[t] < y[start] : y[t] > y[start]) ? t : start;
        }
        // A distance that grows by g a bar is g times the sum of all the earlier ones.
        double earlier = 0;
        double farthest = 0;
        for (int t = last - adf.length(); t < last; t++) {
            earlier += t > start ? y[t] - y[start] : 0;
            farthest = Math.max(farthest, Math.abs(y[t] - y[start]));
        }
        double run = y[last] - y[start];
        return new Reading(
                adf.statistic(),
                adf.upward(),
                earlier == 0 ? 0 : run / earlier,
                y[start],
                Math.abs(run) > INTACT * farthest);
    }

    /** Whether the component is farther out than it lately was, and did not get there mostly in one step. */
    private static boolean growing(double[] component, double centre) {
        int last = component.length - 1;
        double distance = component[last] - centre;
        for (int t = last - 1; t >= 0; t--) {
            double share = (component[t] - centre) / distance;
            if ((last - t <= RECENT && share > 1) || (component[t + 1] - component[t]) / distance > 0.5) {
                return false;
            }
            if (last - t >= RECENT && share < 0.25) {
                break;
            }
        }
        return true;
    }
}
