package dev.foreshock.verdict;

import dev.foreshock.inference.Table;
import java.util.Arrays;

/** Simulated tables, as the program {@code VerdictCalibration} of the benchmarks prints them. */
final class VerdictTables {
    /** By the number of returns, for each of {@link ReturnFits#statistics()}. */
    private static final Table CRITICAL_VALUES = new Table("""
            0 1 2 3
            30 7 10 6 5
            2000 7 10 6 5
            """);
    /** By |b|, for each 1/dof. */
    private static final Table EXPLAINED = new Table("""
            0 0.4
            0 0 0
            1 0 0
            """);

    private VerdictTables() {}

    static double criticalValue(int test, int returns) {
        double[] sizes = Arrays.stream(CRITICAL_VALUES.rows()).map(Math::log).toArray();
        return clamped(sizes, CRITICAL_VALUES.column(test), Math.log(returns));
    }

    /** The share of an all-pass series' variance that its exact forecast explains. Below 2.5 dof it is that at 2.5. */
    static double explainedShare(double coefficient, double degreesOfFreedom) {
        double[] byTail = new double[EXPLAINED.columns().length];
        Arrays.setAll(byTail, i -> clamped(EXPLAINED.rows(), EXPLAINED.column(i), Math.abs(coefficient)));
        return clamped(EXPLAINED.columns(), byTail, 1 / degreesOfFreedom);
    }

    private static double clamped(double[] x, double[] y, double at) {
        return Table.interpolate(x, y, Math.max(x[0], Math.min(x[x.length - 1], at)));
    }
}
