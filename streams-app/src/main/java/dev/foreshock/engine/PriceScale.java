package dev.foreshock.engine;

import dev.foreshock.law.Vectors;
import java.util.Optional;

/** Turns changes of the modelled value into prices, from the present price. */
public record PriceScale(double price, boolean logs) {
    /** A larger log change than this, which is a factor of 5·10²¹, is cut to it so that prices stay finite. */
    private static final double LARGEST_LOG_CHANGE = 50;

    public double price(double change) {
        double moved = logs ? price * Math.exp(Vectors.clamp(change, LARGEST_LOG_CHANGE)) : price + change;
        if (!Double.isFinite(moved)) {
            throw new ArithmeticException("A forecast price is too large to represent");
        }
        return moved;
    }

    /** Returns the present price over the one at this change, less 1. It is empty unless both are above zero. */
    Optional<Double> shareSince(double change) {
        double earlier = price(change);
        return Optional.of(price / earlier - 1).filter(share -> price > 0 && earlier > 0 && Double.isFinite(share));
    }

    public double change(double later) {
        return logs ? Math.log(later) - Math.log(price) : later - price;
    }
}
