package dev.foreshock.benchmarks;

import dev.foreshock.likelihood.Maxima;
import dev.foreshock.likelihood.Model;
import dev.foreshock.likelihood.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A window that rolls back and forth over a path for ever, and refits one likelihood from its last maxima. */
final class RollingWindowFit<M extends Model> {
    static final int WINDOW = 500;
    static final int PLACES = 256;

    private final List<double[][]> windows;
    private final Function<double[][], Problem<M>> problem;
    private List<M> carried;
    private int turn;

    RollingWindowFit(Function<double[][], Problem<M>> problem, double[]... series) {
        this.problem = problem;
        windows = IntStream.range(0, PLACES)
                .mapToObj(from -> Arrays.stream(series)
                        .map(y -> Arrays.copyOfRange(y, from, from + WINDOW))
                        .toArray(double[][]::new))
                .toList();
        carried = List.of(Maxima.search(problem.apply(windows.get(0))).highest().model());
    }

    /** Counts up to the last position and down again, so that the window never jumps. */
    static int toAndFro(long turn, int places) {
        int phase = (int) (turn % (2 * places - 2));
        return Math.min(phase, 2 * places - 2 - phase);
    }

    double[][] next() {
        return windows.get(toAndFro(++turn, PLACES));
    }

    /** Refits the highest maximum alone. */
    Maxima<M> refit() {
        Maxima<M> maxima = Maxima.refit(problem.apply(next()), carried);
        carried = List.of(maxima.highest().model());
        return maxima;
    }

    /** Updates the maxima, as the engine does on most bars. */
    Maxima<M> update() {
        Maxima<M> maxima = Maxima.update(problem.apply(next()), carried, turn);
        carried = maxima.models();
        return maxima;
    }

    Maxima<M> search() {
        return Maxima.search(problem.apply(next()));
    }
}
