package dev.foreshock.input.checks;

import dev.foreshock.input.values.Quote;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Recognises the prices of several instruments under one symbol. They leap to and fro between levels, and each level moves
 * on by itself. Spikes do not come back to one level, and the two sides of a wide spread come back to the same prices.
 */
final class PriceLevels {
    private static final int MAX_LEVELS = 8;

    /** A leap returns to a level if it lands within this share of its own size. */
    private static final double NEARNESS = 0.1;

    /** At least this share of all leaps must return to a level, which a volatile price does not do by chance. */
    private static final double MIN_RETURNING = 0.6;

    /** One instrument, as far as its prices show. */
    private static final class PriceLevel {
        private final Quote first;
        private double last;
        private long returns;

        PriceLevel(Quote first) {
            this.first = first;
            last = first.close();
        }
    }

    private final double minLeap;

    /** The levels, the most recently visited first. */
    private final List<PriceLevel> levels = new ArrayList<>(1);

    private long rows;
    private long leaps;
    private long returns;

    /** @param minLeap the smallest ratio between two rows' prices that counts as a leap */
    PriceLevels(double minLeap) {
        this.minLeap = minLeap;
    }

    void add(Quote quote) {
        rows++;
        double price = quote.close();
        double leap = levels.isEmpty() ? Double.POSITIVE_INFINITY : PriceRatios.ratio(price, levels.get(0).last);
        if (leap > minLeap) {
            leaps++;
            PriceLevel level = levels.stream()
                    .filter(each -> PriceRatios.ratio(price, each.last) < Math.pow(leap, NEARNESS))
                    .findFirst()
                    .orElseGet(() -> new PriceLevel(quote));
            if (levels.remove(level)) {
                returns++;
                level.returns += price != level.last ? 1 : 0;
            } else if (levels.size() == MAX_LEVELS) {
                levels.remove(MAX_LEVELS - 1);
            }
            levels.add(0, level);
        }
        levels.get(0).last = price;
    }

    /**
     * Two levels between which the prices alternate.
     *
     * @param certain whether they are too frequent and too far apart for errors or for a spread
     */
    record AlternatingLevels(Quote one, Quote other, boolean certain) {}

    Optional<AlternatingLevels> alternation() {
        List<PriceLevel> visited = levels.stream()
                .filter(level -> level.returns >= 2)
                .sorted(Comparator.comparingLong(level -> -level.returns))
                .toList();
        if (visited.size() < 2 || returns < MIN_RETURNING * leaps) {
            return Optional.empty();
        }
        PriceLevel second = visited.get(1);
        double ratio = PriceRatios.ratio(visited.get(0).last, second.last);
        boolean certain =
                second.returns >= 3 && second.returns * 100 >= rows && ratio > 1.1 && !PriceRatios.isPowerOfTen(ratio);
        return Optional.of(new AlternatingLevels(visited.get(0).first, second.first, certain));
    }
}
