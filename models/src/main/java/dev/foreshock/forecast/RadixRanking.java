package dev.foreshock.forecast;

import java.util.Arrays;

/**
 * Sorts values and their indices in about linear time: a radix sort on a 16-bit monotone key, followed by an insertion
 * sort.
 */
final class RadixRanking {
    private final int[] keys;
    private final int[] byLowByte;
    private final int[] order;
    private final int[] lowCounts = new int[256];
    private final int[] highCounts = new int[256];

    /** Creates a ranking whose initial order is 0, 1, 2, …. */
    RadixRanking(int count) {
        keys = new int[count];
        byLowByte = new int[count];
        order = new int[count];
        Arrays.setAll(order, i -> i);
    }

    /** Returns the indices in ascending order of value, as of the last sort. */
    int[] order() {
        return order;
    }

    /**
     * Returns a sorted copy of the values. The centre and width scale the keys; they affect only the speed and may be
     * approximate.
     */
    double[] sort(double[] values, double centre, double width) {
        Arrays.fill(lowCounts, 0);
        Arrays.fill(highCounts, 0);
        for (int i = 0; i < keys.length; i++) {
            double distance = values[i] - centre;
            int key = (int) (32767.5 + 32767 * distance / (Math.abs(distance) + width));
            keys[i] = key;
            lowCounts[key & 255]++;
            highCounts[(key >>> 8) & 255]++;
        }
        toOffsets(lowCounts);
        toOffsets(highCounts);
        for (int i = 0; i < keys.length; i++) {
            byLowByte[lowCounts[keys[i] & 255]++] = i;
        }
        for (int index : byLowByte) {
            order[highCounts[(keys[index] >>> 8) & 255]++] = index;
        }
        double[] sorted = new double[keys.length];
        for (int i = 0; i < sorted.length; i++) {
            int index = order[i];
            double value = values[index];
            int at = i;
            for (; at > 0 && sorted[at - 1] > value; at--) {
                sorted[at] = sorted[at - 1];
                order[at] = order[at - 1];
            }
            sorted[at] = value;
            order[at] = index;
        }
        return sorted;
    }

    private static void toOffsets(int[] counts) {
        int before = 0;
        for (int i = 0; i < counts.length; i++) {
            int count = counts[i];
            counts[i] = before;
            before += count;
        }
    }
}
