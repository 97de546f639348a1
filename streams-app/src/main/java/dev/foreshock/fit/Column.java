package dev.foreshock.fit;

import java.util.Arrays;

/** One series of a sample: its prices and what is modelled of them. */
final class Column {
    private final String name;
    private final double[] prices;
    private final Transform transform;

    Column(String name, double[] prices, Transform transform) {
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

    Transform transform() {
        return transform;
    }

    /** The modelled values of the last so many rows. */
    double[] values(int rows) {
        double[] values = transform.apply(prices);
        return Arrays.copyOfRange(values, values.length - rows, values.length);
    }
}
