package dev.foreshock.density;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Integrates a positive function that has heavy tails and narrow peaks far apart. The cells grow geometrically with the
 * distance from each suspected peak, and adaptive Simpson quadrature bisects them until it converges. The same rule
 * covers the body and the tails, so the result has no discontinuity between them.
 */
public final class AdaptiveQuadrature {
    private static final double CELL_GROWTH = 3;
    private static final int MAX_GRID_STEPS = 120;
    private static final int MAX_BISECTIONS = 30;

    /** Rounding errors can make a function so rough that every cell would be bisected to the limit. */
    private static final int MAX_KNOTS = 50_000;
    /**
     * A log value that exceeds those at all given peaks by this much reveals a missed peak, and the integration
     * restarts.
     */
    private static final double MISSED_PEAK_LOG_RATIO = 4;

    private static final int MAX_RESTARTS = 40;

    private final DoubleUnaryOperator logFunction;
    private final CdfKnots knots = new CdfKnots();
    private double logScale = Double.NEGATIVE_INFINITY;
    private double cellTolerance;
    private double missedPeak = Double.NaN;
    private double missedPeakLogHeight = MISSED_PEAK_LOG_RATIO;

    /** The approximate position and width of a possible peak. */
    public record PeakHint(double centre, double width) {}

    private record GridPoint(double x, double height) {}

    private AdaptiveQuadrature(DoubleUnaryOperator logFunction) {
        this.logFunction = logFunction;
    }

    /**
     * Integrates the exponential of {@code logFunction} over the real line.
     *
     * @param tolerance the error allowed in one cell, relative to the whole integral; the result is about ten times
     *     more accurate than that
     */
    public static AdaptiveQuadrature of(DoubleUnaryOperator logFunction, List<PeakHint> peaks, double tolerance) {
        List<PeakHint> known = new ArrayList<>(peaks);
        for (int restarts = 0; restarts < MAX_RESTARTS; restarts++) {
            AdaptiveQuadrature quadrature = new AdaptiveQuadrature(logFunction);
            quadrature.integrate(distinct(known), tolerance);
            if (Double.isNaN(quadrature.missedPeak)) {
                if (!Double.isFinite(quadrature.logIntegral())) {
                    break;
                }
                return quadrature;
            }
            known.add(new PeakHint(
                    quadrature.missedPeak,
                    Math.min(peaks.get(0).width(), distanceToNearest(known, quadrature.missedPeak)) / 2));
        }
        throw new ArithmeticException("The predictive density cannot be integrated this far in its tail");
    }

    public double logIntegral() {
        return logScale + Math.log(knots.lastMass());
    }

    /** Returns the distribution whose density is proportional to the function. */
    public TabulatedDistribution normalised() {
        return knots.table();
    }

    private static double distanceToNearest(List<PeakHint> peaks, double x) {
        return peaks.stream()
                .mapToDouble(peak -> Math.abs(peak.centre - x))
                .min()
                .orElseThrow();
    }

    /** Returns the peaks in ascending order, without those that lie close to a narrower one. */
    private static List<PeakHint> distinct(List<PeakHint> peaks) {
        List<PeakHint> narrowFirst = new ArrayList<>(peaks);
        narrowFirst.sort(Comparator.comparingDouble(PeakHint::width));
        List<PeakHint> kept = new ArrayList<>();
        for (PeakHint peak : narrowFirst) {
            boolean covered = false;
            for (PeakHint other : kept) {
                covered |= Math.abs(peak.centre - other.centre) < 1.5 * peak.width;
            }
            if (!covered) {
                kept.add(peak);
            }
        }
        kept.sort(Comparator.comparingDouble(PeakHint::centre));
        return kept;
    }

    private void integrate(List<PeakHint> peaks, double tolerance) {
        double[] logPeaks = new double[peaks.size()];
        for (int i = 0; i < logPeaks.length; i++) {
            logPeaks[i] = logFunction.applyAsDouble(peaks.get(i).centre);
            logScale = Math.max(logScale, logPeaks[i]);
        }
        for (int i = 0; i < logPeaks.length; i++) {
            cellTolerance += 2.5 * tolerance * peaks.get(i).width * Math.exp(logPeaks[i] - logScale);
        }
        List<GridPoint> points = new ArrayList<>();
        for (int i = 0; i < logPeaks.length; i++) {
            PeakHint peak = peaks.get(i);
            int from = points.size();
            addGeometricGrid(
                    points, peak, -1, i == 0 ? Double.POSITIVE_INFINITY : peak.centre - peaks.get(i - 1).centre);
            Collections.reverse(points.subList(from, points.size()));
            points.add(new GridPoint(peak.centre, Math.exp(logPeaks[i] - logScale)));
            addGeometricGrid(
                    points,
                    peak,
                    1,
                    i == logPeaks.length - 1 ? Double.POSITIVE_INFINITY : peaks.get(i + 1).centre - peak.centre);
        }
        knots.add(points.get(0).x, 0, points.get(0).height);
        for (int i = 1; i < points.size(); i++) {
            GridPoint left = points.get(i - 1);
            GridPoint right = points.get(i);
            refine(left.x, right.x, left.height, height((left.x + right.x) / 2), right.height, 0);
        }
    }

    /**
     * Adds points at geometrically growing distances from a peak. They end halfway to the next peak or, if there is
     * none, where the mass of the tail is negligible.
     */
    private void addGeometricGrid(List<GridPoint> points, PeakHint peak, int direction, double gap) {
        double distance = peak.width;
        for (int step = 0; step < MAX_GRID_STEPS && distance < gap / 2; step++, distance *= CELL_GROWTH) {
            double x = peak.centre + direction * distance;
            double height = height(x);
            points.add(new GridPoint(x, height));
            if (Double.isInfinite(gap) && height * distance < 0.05 * cellTolerance) {
                return;
            }
        }
    }

    private void refine(double a, double b, double atA, double atMiddle, double atB, int depth) {
        if (!Double.isNaN(missedPeak)) {
            return;
        }
        if (knots.count() > MAX_KNOTS) {

            throw new ArithmeticException("The predictive density is too rough to integrate");
        }
        double middle = (a + b) / 2;
        double atFirstQuarter = height((a + middle) / 2);
        double atThirdQuarter = height((middle + b) / 2);
        double left = (b - a) / 12 * (atA + 4 * atFirstQuarter + atMiddle);
        double right = (b - a) / 12 * (atMiddle + 4 * atThirdQuarter + atB);
        double whole = (b - a) / 6 * (atA + 4 * atMiddle + atB);
        if (Math.abs(left + right - whole) > cellTolerance && depth < MAX_BISECTIONS) {
            refine(a, middle, atA, atFirstQuarter, atMiddle, depth + 1);
            refine(middle, b, atMiddle, atThirdQuarter, atB, depth + 1);
        } else {
            knots.add(middle, knots.lastMass() + left, atMiddle);
            knots.add(b, knots.lastMass() + right, atB);
        }
    }

    private double height(double x) {
        double log = logFunction.applyAsDouble(x) - logScale;
        if (log > missedPeakLogHeight) {
            missedPeakLogHeight = log;
            missedPeak = x;
        }
        return Math.exp(Math.min(log, MISSED_PEAK_LOG_RATIO));
    }
}
