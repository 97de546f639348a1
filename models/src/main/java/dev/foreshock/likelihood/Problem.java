package dev.foreshock.likelihood;

import java.util.List;

/** One model's likelihood on one sample, in coordinates that do not depend on the units. For one thread only. */
public interface Problem<M extends Model> {
    Objective objective();

    /** Smoother objectives to climb first, smoothest first. With any, no standard errors are given. */
    default List<Objective> approach() {
        return List.of();
    }

    /** One for each coordinate. */
    List<Range> ranges();

    /** How many leading coordinates, each of order 1, tell one maximum from another. */
    int identifying();

    /** How far apart two points are as models. */
    default double distance(double[] a, double[] b) {
        double distance = 0;
        for (int i = 0; i < identifying(); i++) {
            distance = Math.max(distance, Math.abs(a[i] - b[i]));
        }
        return distance;
    }

    /** The number of starts of a full search. */
    int startCount();

    double[] start(int index);

    /** The same start, but free to borrow from the highest maximum so far what varies little from hill to hill. */
    default double[] start(int index, double[] highest) {
        return start(index);
    }

    /** The starts to try beside a warm refit on this turn; none where hills seldom come and go. */
    default int[] scouts(long turn, double[] highest) {
        return new int[0];
    }

    M model(double[] point);

    double[] point(M model);

    /** What turns the objective into the log-likelihood in the units of the data. */
    double offset();

    /** Which of the maxima, given highest first, to report and forecast from. */
    default int preferred(List<Estimate<M>> maxima) {
        return 0;
    }
}
