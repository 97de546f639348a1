package dev.foreshock.input.checks;

import java.util.Arrays;

/** The last changes in the size of a price, which show how far it usually moves from one row to the next. */
final class RecentMoves {
    private static final int SPAN = 20;

    /** A move is out of the ordinary if it is more than this many times the median move. */
    private static final double MAX_ORDINARY_MOVES = 10;

    private final double[] moves;
    private int count;
    private double last = Double.NaN;

    RecentMoves() {
        moves = new double[SPAN];
    }

    /** Starts from the moves of another, such as the first of the series. */
    RecentMoves(RecentMoves start) {
        moves = start.moves.clone();
        count = start.count;
    }

    /** Rows that repeat a price say nothing of the size of its moves, and are not counted. */
    void add(double price) {
        double move = Math.abs(Math.abs(price) - last);
        if (move > 0) {
            moves[count % SPAN] = move;
            count = count + 1 == 2 * SPAN ? SPAN : count + 1;
        }
        last = Math.abs(price);
    }

    boolean isFull() {
        return count >= SPAN;
    }

    /** Returns NaN if the price has not moved yet. */
    double median() {
        double[] sorted = Arrays.copyOf(moves, Math.min(count, SPAN));
        Arrays.sort(sorted);
        return sorted.length == 0 ? Double.NaN : sorted[(sorted.length - 1) / 2];
    }

    /** Whether two prices are further apart than the series moves in one row. */
    boolean areFarApart(double one, double other) {
        return Math.abs(one - other) > MAX_ORDINARY_MOVES * median();
    }
}
