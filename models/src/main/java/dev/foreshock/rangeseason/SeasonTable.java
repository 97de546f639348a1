package dev.foreshock.rangeseason;

import dev.foreshock.window.ChunkedArray;
import dev.foreshock.window.FilterState;

/**
 * For each slot of a period, the slowly forgetting mean of a ratio that is 1 on average.
 *
 * @param period the length of a day or a week, in milliseconds
 * @param width the length of a slot
 * @param cells for each slot, the discounted count of its ratios and then their discounted sum
 */
record SeasonTable(long period, long width, ChunkedArray cells) {
    static SeasonTable of(FilterState state, String name, long period, long width) {
        return new SeasonTable(period, width, state.table(name, 2 * slots(period, width)));
    }

    /** Returns the table with one more ratio at this time, and with the earlier ones of its slot discounted. */
    SeasonTable plus(long time, double ratio, double discount) {
        int slot = slot(time);
        return new SeasonTable(
                period, width, cells.with(2 * slot, discount * count(slot) + 1, discount * sum(slot) + ratio));
    }

    /** Returns the mean ratio at this time, shrunk toward the prior as if that had been seen so many times. */
    double mean(long time, double prior, double priorCount) {
        int slot = slot(time);
        return (sum(slot) + priorCount * prior) / (count(slot) + priorCount);
    }

    /** Returns the mean ratio of the slots within reach on either side, with triangular weights and shrunk as above. */
    double meanAround(long time, int reach, double prior, double priorCount) {
        int slots = slots(period, width);
        int centre = slot(time);
        double sum = priorCount * prior;
        double count = priorCount;
        for (int offset = -reach; offset <= reach; offset++) {
            int slot = Math.floorMod(centre + offset, slots);
            double weight = 1 - Math.abs(offset) / (reach + 1.0);
            sum += weight * sum(slot);
            count += weight * count(slot);
        }
        return sum / count;
    }

    /** Returns how many earlier periods have filled the slot of this time with bars of that length, after discounting. */
    double periodsSeen(long time, long barLength) {
        return Math.floor((count(slot(time)) + 0.5) * barLength / width);
    }

    /** Returns the mean ratio of all slots together, or 1 if there is none. */
    double overallMean() {
        return (1 + cells.sumOfEverySecond(1)) / (1 + cells.sumOfEverySecond(0));
    }

    private static int slots(long period, long width) {
        return (int) ((period + width - 1) / width);
    }

    private int slot(long time) {
        return (int) (Math.floorMod(time, period) / width);
    }

    private double count(int slot) {
        return cells.get(2 * slot);
    }

    private double sum(int slot) {
        return cells.get(2 * slot + 1);
    }
}
