package dev.foreshock.forecast;

import java.util.Arrays;

/** Sorts values and their indices in about linear time: into buckets by a monotone key, and then by insertion. */
final class BucketRanking {
    private static final int BUCKETS_PER_VALUE = 2;

    private final int[] keys;
    private final int[] order;
    private final int[] offsets;
    private final double[] sorted;

    /** Creates a ranking whose initial order is 0, 1, 2, …. */
    BucketRanking(int count) {
        keys = new int[count];
        order = new int[count];
        sorted = new double[count];
        offsets = new int[BUCKETS_PER_VALUE * count + 1];
        for (int i = 0; i < count; i++) {
            order[i] = i;
        }
    }

    /** Returns the indices in ascending order of value, as of the last sort. */
    int[] order() {
        return order;
    }

    /**
     * Returns the values in ascending order, in an array that the next sort overwrites. The centre and width scale the
     * keys; they affect only the speed and may be approximate.
     */
    double[] sort(double[] values, double centre, double width) {
        countByKey(values, centre, Math.abs(width) / 2 + Double.MIN_NORMAL);

        for (int i = 0; i < keys.length; i++) {
            int at = offsets[keys[i]]++;
            order[at] = i;
            sorted[at] = values[i];
        }
        insertionSort();
        return sorted;
    }

    /** Sets each value's key, and for each key the number of values with a lower one. */
    private void countByKey(double[] values, double centre, double scale) {
        Arrays.fill(offsets, 0);
        double middle = (offsets.length - 2) / 2.0;
        for (int i = 0; i < keys.length; i++) {
            double distance = values[i] - centre;
            int key = (int) (middle + middle * (distance / (Math.abs(distance) + scale)));
            keys[i] = key;
            offsets[key + 1]++;
        }
        int below = 0;
        for (int key = 0; key < offsets.length; key++) {
            below += offsets[key];
            offsets[key] = below;
        }
    }

    private void insertionSort() {
        for (int i = 1; i < sorted.length; i++) {
            double value = sorted[i];
            if (sorted[i - 1] > value) {
                int index = order[i];
                int at = i;
                for (; at > 0 && sorted[at - 1] > value; at--) {
                    sorted[at] = sorted[at - 1];
                    order[at] = order[at - 1];
                }
                sorted[at] = value;
                order[at] = index;
            }
        }
    }
}
