package dev.foreshock.forecast;

import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Assigns n strata to n ranks by a rank-1 lattice, so that any run of consecutive ranks gets evenly spread
 * strata. Opposite ranks get opposite strata, which keeps a symmetric forecast exactly symmetric.
 */
final class LatticeLevels {
    private static final int GENERATOR_COUNT = 16;
    private static final TableCache<Integer, LatticeLevels> CACHE = new TableCache<>(32, LatticeLevels::new);

    private final int[] generators;

    private LatticeLevels(int count) {

        // A lattice is evenly spread when the continued fraction of generator/n has small partial quotients.
        generators = IntStream.range(1, count)
                .filter(generator -> ArithmeticUtils.gcd(generator, count) == 1)
                .mapToLong(generator ->
                        ((long) sumOfSquaredPartialQuotients(Math.min(generator, count - generator), count) << 32)
                                | generator)
                .sorted()
                .limit(GENERATOR_COUNT)
                .mapToInt(ranked -> (int) ranked)
                .toArray();
    }

    /** Returns the lattice of {@code count} points. The count must be odd. */
    static LatticeLevels of(int count) {
        return CACHE.get(count);
    }

    private static int sumOfSquaredPartialQuotients(int generator, int count) {
        long sum = 0;
        for (int a = count, b = generator; b > 0; ) {
            sum += (long) (a / b) * (a / b);
            int rest = a % b;
            a = b;
            b = rest;
        }
        return (int) Math.min(Integer.MAX_VALUE, sum);
    }

    /** Picks a generator at random, and gives each path the stratum for its rank in {@code order}. */
    void assign(int[] order, UniformRandomProvider random, int[] assigned) {
        int count = order.length;
        int generator = generators[random.nextInt(generators.length)];
        int level = Math.floorMod(count / 2 * (1L - generator), count);
        for (int path : order) {
            assigned[path] = level;
            level += generator - count;
            level += (level >> 31) & count;
        }
    }
}
