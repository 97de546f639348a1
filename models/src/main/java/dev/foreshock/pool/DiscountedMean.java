package dev.foreshock.pool;

/**
 * The mean of a series in which older values count less, with a half-life of 1,000 values.
 *
 * @param count how many values there have been, without discount
 */
public record DiscountedMean(long count, double sum, double squareSum) {
    public static final DiscountedMean NONE = new DiscountedMean(0, 0, 0);

    static final double DISCOUNT = Math.pow(0.5, 1e-3);

    DiscountedMean plus(double value) {
        return new DiscountedMean(count + 1, DISCOUNT * sum + value, DISCOUNT * squareSum + value * value);
    }

    /** Returns the mean. This and the standard error need at least one value. */
    public double mean() {
        return sum / weightSum(DISCOUNT);
    }

    public double standardError() {
        double mean = mean();
        if (count == 1) {
            // One value has no spread of its own, and must not look certain.
            return Math.abs(mean);
        }
        double total = weightSum(DISCOUNT);
        double effectiveCount = total * total / weightSum(DISCOUNT * DISCOUNT);
        return Math.sqrt(Math.max(0, squareSum / total - mean * mean) / (effectiveCount - 1));
    }

    private double weightSum(double discount) {
        return (1 - Math.pow(discount, (double) count)) / (1 - discount);
    }
}
