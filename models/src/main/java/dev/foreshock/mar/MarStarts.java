package dev.foreshock.mar;

import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.Polynomials;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.Combinations;

/**
 * Where to look for maxima. Least squares finds the roots but not which are lags, so each split of them is a start
 * (Bec, Nielsen and Saïdi, 4.1). A coarse grid adds the maxima that heavy tails put elsewhere.
 */
final class MarStarts {
    private static final double[] GRID = {-0.6, 0.2, 0.9};
    private static final double LARGEST_START = 0.998;

    private MarStarts() {}

    /** Each start as the partial autocorrelations of the lags and then of the leads. */
    static List<double[]> of(int lags, int leads, double[][] shifts, double[][] linear) {
        List<double[]> starts = new ArrayList<>();
        int order = lags + leads;
        if (order == 0) {
            return List.of(new double[0]);
        }
        List<Complex> roots = Polynomials.inverseRoots(leastSquares(shifts, linear)).stream()
                .map(root -> root.abs() > LARGEST_START ? root.multiply(LARGEST_START / root.abs()) : root)
                .toList();
        for (int[] chosen : new Combinations(order, lags)) {
            List<Complex> behind = new ArrayList<>();
            List<Complex> ahead = new ArrayList<>();
            for (int i = 0; i < order; i++) {
                (Arrays.binarySearch(chosen, i) >= 0 ? behind : ahead).add(roots.get(i));
            }
            addNew(starts, Vectors.join(partials(behind), partials(ahead)));
        }
        for (double lag : GRID) {
            for (double lead : GRID) {
                addNew(starts, Vectors.join(firstOnly(lag, lags), firstOnly(lead, leads)));
            }
        }
        return starts;
    }

    private static double[] partials(List<Complex> roots) {
        return Polynomials.toPartials(Polynomials.fromInverseRoots(roots));
    }

    private static double[] firstOnly(double partial, int order) {
        return Arrays.copyOf(new double[] {partial}, order);
    }

    private static void addNew(List<double[]> starts, double[] start) {
        if (starts.stream().noneMatch(known -> Arrays.equals(known, start))) {
            starts.add(start);
        }
    }

    /** The causal autoregression of the whole order. */
    private static double[] leastSquares(double[][] shifts, double[][] linear) {
        double[][] columns = Stream.concat(Arrays.stream(shifts).skip(1), Arrays.stream(linear))
                .toArray(double[][]::new);
        RealMatrix products = MatrixUtils.createRealMatrix(columns.length, columns.length);
        double[] right = new double[columns.length];
        for (int i = 0; i < columns.length; i++) {
            right[i] = Vectors.dot(columns[i], shifts[0]);
            for (int j = 0; j < columns.length; j++) {
                products.setEntry(i, j, Vectors.dot(columns[i], columns[j]));
            }
        }
        double[] solution = new SingularValueDecomposition(products)
                .getSolver()
                .solve(new ArrayRealVector(right))
                .toArray();
        return Arrays.copyOf(solution, shifts.length - 1);
    }
}
