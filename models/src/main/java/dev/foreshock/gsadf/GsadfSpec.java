package dev.foreshock.gsadf;

import java.util.Locale;

/**
 * How a series is tested.
 *
 * @param lags the lagged differences in each ADF regression
 * @param fewestRows the regression rows in the shortest window
 * @param draws the series that are simulated for the p-values and the boundary
 * @param level the size of the tests and of the boundary, such as 0.05
 */
public record GsadfSpec(int lags, int fewestRows, NullKind boundary, int draws, double level, long seed) {
    /** The random walks that the statistics are compared with. */
    public enum NullKind {
        /** Their steps are independent and normal. */
        MONTE_CARLO,
        /** Their steps have the sizes of the series' own. */
        WILD_BOOTSTRAP;

        /** Returns the name that the command line and its output give it. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /** Returns ⌊0.01·T + 1.8·√T⌋, the shortest window that Phillips, Shi and Yu advise for T levels. */
    public static int usualFewestRows(int length) {
        return (int) (0.01 * length + 1.8 * Math.sqrt(length));
    }

    /** Returns the index of the first level that has a statistic. */
    public int firstIndex() {
        return lags + fewestRows;
    }

    /** Returns the number of regressions in a series with that many levels. */
    long regressions(int length) {
        long ends = (long) length - firstIndex();
        return ends * (ends + 1) / 2;
    }
}
