package dev.foreshock.forecast;

import java.util.Arrays;

/** Sorts values with their indices in linear time: by two bytes of a squashed key, and then by insertion. */
final class Ranking {
    private final int[] keys;
    private final int[] spare;
    private final int[] order;
    private final int[] lowCounts = new int[256];
    private final int[] highCounts = new int[256];

    /** At first the order is that of the indices. */
    Ranking(int count) {
        keys = new int[count];
        spare = new int[count];
        order = new int[count];
        Arrays.setAll(order, i -> i);
    }

    /** The indices by ascending value, as of the last sort. */
    int[] order() {
        return order;
    }

    /** The values in order. The centre and width need only be rough, and affect nothing but the speed. */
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
            spare[lowCounts[keys[i] & 255]++] = i;
        }
        for (int index : spare) {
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
