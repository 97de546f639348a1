package dev.foreshock.density;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Integrates a positive function with heavy tails and narrow peaks far apart. Cells widen geometrically away from
 * each place where a peak may be, and Simpson's rule halves them until it settles. One rule covers body and tails,
 * so there is no seam.
 */
public final class Quadrature {
    private static final double WIDENING = 3;
    private static final int MOST_RUNGS = 120;
    private static final int MOST_HALVINGS = 30;
    /** A value this far above all the places given shows a peak that they missed. */
    private static final double MISSED = 4;

    private static final int MOST_RESTARTS = 40;

    private final DoubleUnaryOperator logFunction;
    private final Knots knots = new Knots();
    private double logUnit = Double.NEGATIVE_INFINITY;
    private double allowance;
    private double missed = Double.NaN;
    private double missedHeight = MISSED;

    /** Where a peak may be, and about how wide. */
    public record Place(double centre, double width) {}

    private record Point(double x, double height) {}

    private Quadrature(DoubleUnaryOperator logFunction) {
        this.logFunction = logFunction;
    }

    /** The tolerance is for one cell, as a share of the whole; the result is some ten times finer. */
    public static Quadrature of(DoubleUnaryOperator logFunction, List<Place> places, double tolerance) {
        List<Place> known = new ArrayList<>(places);
        for (int restarts = 0; restarts < MOST_RESTARTS; restarts++) {
            Quadrature quadrature = new Quadrature(logFunction);
            quadrature.integrate(distinct(known), tolerance);
            if (Double.isNaN(quadrature.missed)) {
                if (!Double.isFinite(quadrature.logIntegral())) {
                    break;
                }
                return quadrature;
            }
            known.add(new Place(quadrature.missed, Math.min(places.get(0).width(), gap(known, quadrature.missed)) / 2));
        }
        throw new ArithmeticException("The predictive density cannot be integrated this far in its tail");
    }

    public double logIntegral() {
        return logUnit + Math.log(knots.lastMass());
    }

    /** The function as a density. */
    public Tabulated normalised() {
        return knots.table();
    }

    private static double gap(List<Place> places, double x) {
        return places.stream()
                .mapToDouble(place -> Math.abs(place.centre - x))
                .min()
                .orElseThrow();
    }

    /** In order, without those that a narrower one nearby covers. */
    private static List<Place> distinct(List<Place> places) {
        List<Place> narrowFirst = new ArrayList<>(places);
        narrowFirst.sort(Comparator.comparingDouble(Place::width));
        List<Place> kept = new ArrayList<>();
        for (Place place : narrowFirst) {
            boolean covered = false;
            for (Place other : kept) {
                covered |= Math.abs(place.centre - other.centre) < 1.5 * place.width;
            }
            if (!covered) {
                kept.add(place);
            }
        }
        kept.sort(Comparator.comparingDouble(Place::centre));
        return kept;
    }

    private void integrate(List<Place> places, double tolerance) {
        double[] logPeaks = new double[places.size()];
        for (int i = 0; i < logPeaks.length; i++) {
            logPeaks[i] = logFunction.applyAsDouble(places.get(i).centre);
            logUnit = Math.max(logUnit, logPeaks[i]);
        }
        for (int i = 0; i < logPeaks.length; i++) {
            allowance += 2.5 * tolerance * places.get(i).width * Math.exp(logPeaks[i] - logUnit);
        }
        List<Point> points = new ArrayList<>();
        for (int i = 0; i < logPeaks.length; i++) {
            Place place = places.get(i);
            int from = points.size();
            ladder(points, place, -1, i == 0 ? Double.POSITIVE_INFINITY : place.centre - places.get(i - 1).centre);
            Collections.reverse(points.subList(from, points.size()));
            points.add(new Point(place.centre, Math.exp(logPeaks[i] - logUnit)));
            ladder(
                    points,
                    place,
                    1,
                    i == logPeaks.length - 1 ? Double.POSITIVE_INFINITY : places.get(i + 1).centre - place.centre);
        }
        knots.add(points.get(0).x, 0, points.get(0).height);
        for (int i = 1; i < points.size(); i++) {
            Point left = points.get(i - 1);
            Point right = points.get(i);
            refine(left.x, right.x, left.height, height((left.x + right.x) / 2), right.height, 0);
        }
    }

    /** Steps away from a place: halfway to its neighbour, or with none until the tail holds next to nothing. */
    private void ladder(List<Point> points, Place place, int direction, double gap) {
        double distance = place.width;
        for (int rung = 0; rung < MOST_RUNGS && distance < gap / 2; rung++, distance *= WIDENING) {
            double x = place.centre + direction * distance;
            double height = height(x);
            points.add(new Point(x, height));
            if (Double.isInfinite(gap) && height * distance < 0.05 * allowance) {
                return;
            }
        }
    }

    private void refine(double a, double b, double atA, double atMiddle, double atB, int halvings) {
        if (!Double.isNaN(missed)) {
            return;
        }
        double middle = (a + b) / 2;
        double first = height((a + middle) / 2);
        double third = height((middle + b) / 2);
        double left = (b - a) / 12 * (atA + 4 * first + atMiddle);
        double right = (b - a) / 12 * (atMiddle + 4 * third + atB);
        double whole = (b - a) / 6 * (atA + 4 * atMiddle + atB);
        if (Math.abs(left + right - whole) > allowance && halvings < MOST_HALVINGS) {
            refine(a, middle, atA, first, atMiddle, halvings + 1);
            refine(middle, b, atMiddle, third, atB, halvings + 1);
        } else {
            knots.add(middle, knots.lastMass() + left, atMiddle);
            knots.add(b, knots.lastMass() + right, atB);
        }
    }

    private double height(double x) {
        double log = logFunction.applyAsDouble(x) - logUnit;
        if (log > missedHeight) {
            missedHeight = log;
            missed = x;
        }
        return Math.exp(Math.min(log, MISSED));
    }
}
