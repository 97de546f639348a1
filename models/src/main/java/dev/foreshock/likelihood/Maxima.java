package dev.foreshock.likelihood;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The local maxima of a likelihood.
 *
 * @param all highest first, never empty
 * @param preferred the one to report and forecast from, which need not be the highest
 * @param cold whether a full search was run
 * @param passes evaluations of the likelihood, for all maxima together
 */
public record Maxima<M extends Model>(List<Estimate<M>> all, Estimate<M> preferred, boolean cold, int passes) {
    /**
     * Climbs from every start of the problem.
     *
     * @throws UnfittableException if no climb reaches a maximum
     */
    public static <M extends Model> Maxima<M> search(Problem<M> problem) {
        return search(problem, List.of());
    }

    /** Climbs from the known maxima of a similar sample, and then from every start. */
    public static <M extends Model> Maxima<M> search(Problem<M> problem, List<M> known) {
        Search<M> search = new Search<>(problem);
        search.carry(known);
        search.exploreAll();
        return search.result();
    }

    /**
     * Climbs from the known maxima of a similar sample, highest first. If there are none, or the highest fails or
     * jumps, a full search follows.
     */
    public static <M extends Model> Maxima<M> refit(Problem<M> problem, List<M> known) {
        Search<M> search = new Search<>(problem);
        if (!search.carry(known)) {
            search.exploreAll();
        }
        return search.result();
    }

    /**
     * The same, and also from a few cold starts, since a new hill is found only from one.
     *
     * @param turn counts the refits, so that the starts take turns
     */
    public static <M extends Model> Maxima<M> refit(Problem<M> problem, List<M> known, long turn) {
        Search<M> search = new Search<>(problem);
        if (search.carry(known)) {
            search.scout(turn);
        } else {
            search.exploreAll();
        }
        return search.result();
    }

    public Estimate<M> highest() {
        return all.get(0);
    }

    /** All but the preferred, highest first. */
    public List<Estimate<M>> rivals() {
        return all.stream().filter(maximum -> !maximum.equals(preferred)).toList();
    }

    /** The preferred log-likelihood less the best rival's; negative when a lower maximum is preferred. */
    public OptionalDouble margin() {
        return all.size() == 1
                ? OptionalDouble.empty()
                : OptionalDouble.of(preferred.logLikelihood() - rivals().get(0).logLikelihood());
    }

    /** What to carry to the next refit. */
    public List<M> models() {
        return all.stream().map(Estimate::model).toList();
    }
}
