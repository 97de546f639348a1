package dev.foreshock.fit;

import java.util.Arrays;

/** One series of a sample: its prices and what is modelled of them. */
final class SampleColumn {
    private final String name;
    private final double[] prices;
    private final PriceTransform transform;

    SampleColumn(String name, double[] prices, PriceTransform transform) {
        this.name = name;
        this.prices = prices;
        this.transform = transform;
    }

    String name() {
        return name;
    }

    double[] prices() {
        return prices;
    }

    PriceTransform transform() {
        return transform;
    }

    /** Returns the modelled values of that many rows, counted back from the last. */
    double[] values(int rows) {
        double[] values = transform.apply(prices);
        return Arrays.copyOfRange(values, values.length - rows, values.length);
    }
}
