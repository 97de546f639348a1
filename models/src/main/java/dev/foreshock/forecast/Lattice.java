package dev.foreshock.forecast;

import dev.foreshock.density.QuantileTable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Deals the levels (i + ½)/n out to n ranks, so that any run of ranks gets an even spread of them. Opposite ranks get
 * opposite levels, which keeps a symmetric forecast exactly symmetric.
 */
final class Lattice {
    private static final int DEALS = 16;
    private static final SharedTables<Integer, Lattice> SHARED = new SharedTables<>(32, Lattice::new);

    private final double[] positions;
    private final int[] strides;

    private Lattice(int count) {
        positions = new double[count];
        Arrays.setAll(positions, i -> QuantileTable.position((i + 0.5) / count));
        // A stride spreads evenly when the continued fraction of stride/n has small terms.
        strides = IntStream.range(1, count)
                .filter(stride -> ArithmeticUtils.gcd(stride, count) == 1)
                .mapToLong(stride -> ((long) roughness(Math.min(stride, count - stride), count) << 32) | stride)
                .sorted()
                .limit(DEALS)
                .mapToInt(ranked -> (int) ranked)
                .toArray();
    }

    /** The count must be odd. */
    static Lattice of(int count) {
        return SHARED.get(count);
    }

    private static int roughness(int stride, int count) {
        long sum = 0;
        for (int a = count, b = stride; b > 0; ) {
            sum += (long) (a / b) * (a / b);
            int rest = a % b;
            a = b;
            b = rest;
        }
        return (int) Math.min(Integer.MAX_VALUE, sum);
    }

    /** Gives each path, by its rank in {@code order}, the table position of its level. */
    void deal(int[] order, UniformRandomProvider random, double[] dealt) {
        int count = order.length;
        int stride = strides[random.nextInt(strides.length)];
        int level = Math.floorMod(count / 2 * (1L - stride), count);
        for (int path : order) {
            dealt[path] = positions[level];
            level += stride - count;
            level += (level >> 31) & count;
        }
    }
}
