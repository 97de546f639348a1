package dev.foreshock.verdict;

import dev.foreshock.forecast.TableCache;
import dev.foreshock.inference.SimulatedTable;
import java.util.Arrays;

/** Simulated tables, as the program {@code VerdictCalibration} of the benchmarks prints them. */
final class VerdictTables {
    /** Has a row for each number of returns, and a column for each component of {@link CriticalValues}. */
    private static final SimulatedTable CRITICAL_VALUES = new SimulatedTable("""
            0 1 2 3
            30 7.85 9.72 6.76 3.34
            60 8.04 9.25 7.19 4.28
            125 6.83 9.01 6.94 5.03
            250 6.62 8.65 5.53 5.68
            500 6.17 8.38 5.44 5.90
            1000 6.00 8.07 5.27 5.77
            2000 6.25 7.92 5.50 6.01
            """);
    /** Has a row for each size of the all-pass coefficient, and a column for each 1/dof. */
    private static final SimulatedTable EXPLAINED = new SimulatedTable("""
            0.005 0.1 0.2 0.3 0.4
            0.0 0.000 0.000 0.000 0.000 0.000
            0.15 0.000 0.001 0.005 0.010 0.017
            0.3 0.000 0.004 0.013 0.035 0.140
            0.45 0.000 0.006 0.029 0.109 0.291
            0.6 0.000 0.010 0.054 0.157 0.316
            0.75 0.000 0.013 0.060 0.144 0.250
            0.9 0.000 0.009 0.034 0.072 0.116
            0.99 0.000 0.001 0.004 0.008 0.013
            """);

    private static final TableCache<Integer, CriticalValues> BY_RETURNS =
            new TableCache<>(100, VerdictTables::interpolate);

    private VerdictTables() {}

    /** The critical value of each likelihood ratio of {@link ReturnFits}. */
    record CriticalValues(
            double armaOverAllPass, double scaledArmaOverIid, double allPassOverIid, double garchOverIid) {}

    static CriticalValues criticalValues(int returns) {
        return BY_RETURNS.get(returns);
    }

    private static CriticalValues interpolate(int returns) {
        return new CriticalValues(
                criticalValue(0, returns),
                criticalValue(1, returns),
                criticalValue(2, returns),
                criticalValue(3, returns));
    }

    private static double criticalValue(int test, int returns) {
        double[] sizes = Arrays.stream(CRITICAL_VALUES.rows()).map(Math::log).toArray();
        return clamped(sizes, CRITICAL_VALUES.column(test), Math.log(returns));
    }

    /** Returns the share of an all-pass series' variance that its exact forecast explains. Fewer dof than 2.5 count as 2.5. */
    static double explainedShare(double coefficient, double degreesOfFreedom) {
        double[] byTail = new double[EXPLAINED.columns().length];
        Arrays.setAll(byTail, i -> clamped(EXPLAINED.rows(), EXPLAINED.column(i), Math.abs(coefficient)));
        return clamped(EXPLAINED.columns(), byTail, 1 / degreesOfFreedom);
    }

    private static double clamped(double[] x, double[] y, double at) {
        return SimulatedTable.interpolate(x, y, Math.max(x[0], Math.min(x[x.length - 1], at)));
    }
}
