package dev.foreshock.window;

import dev.foreshock.likelihood.Maxima;
import dev.foreshock.likelihood.Model;
import dev.foreshock.likelihood.Problem;
import dev.foreshock.likelihood.UnfittableException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Fits each likelihood of one window at most once, starting from its maxima in the window before. */
public final class Refitter {
    private final Map<String, WarmStart> warmStarts;
    private final long barNumber;
    private final int searchEvery;
    private final Map<String, Maxima<?>> fitted = new TreeMap<>();
    private final Map<String, RuntimeException> failed = new HashMap<>();

    /**
     * Prepares the fits of one window.
     *
     * @param warmStarts by the id of each likelihood
     * @param barNumber counts bars, from a start that differs between series so that their searches do not coincide
     * @param searchEvery the bars between two full searches of each likelihood
     */
    public Refitter(Map<String, WarmStart> warmStarts, long barNumber, int searchEvery) {
        this.warmStarts = warmStarts;
        this.barNumber = barNumber;
        this.searchEvery = searchEvery;
    }

    /** Returns one that runs a full search of every likelihood. */
    public static Refitter cold() {
        return new Refitter(Map.of(), 0, 1);
    }

    /**
     * Returns the maxima of a likelihood. One that has failed is not tried again, but throws the same exception.
     *
     * @throws UnfittableException if it has no maximum
     */
    @SuppressWarnings("unchecked") // An id belongs to one class of model.
    public <M extends Model> Maxima<M> maxima(FitSpec<M> spec) {
        RuntimeException failure = failed.get(spec.id());
        if (failure != null) {
            throw failure;
        }
        try {
            return (Maxima<M>) fitted.computeIfAbsent(spec.id(), id -> refit(spec));
        } catch (RuntimeException e) {
            failed.put(spec.id(), e);
            throw e;
        }
    }

    /** Returns the maxima of all likelihoods that have been fitted so far, for the next window. */
    public Map<String, WarmStart> nextWarmStarts() {
        Map<String, WarmStart> next = new TreeMap<>();
        fitted.forEach((id, maxima) -> next.put(id, WarmStart.of(maxima)));
        return next;
    }

    private <M extends Model> Maxima<M> refit(FitSpec<M> spec) {
        WarmStart warmStart = warmStarts.get(spec.id());
        List<M> known = warmStart == null
                ? List.of()
                : warmStart.maxima().stream()
                        .map(spec::restore)
                        .flatMap(Optional::stream)
                        .toList();
        Problem<M> problem = spec.problem().get();
        // The id's hash spreads the full searches of one series' likelihoods over different bars.
        long refitNumber = barNumber + spec.id().hashCode();
        return Math.floorMod(refitNumber, searchEvery) == 0
                ? Maxima.search(problem, known)
                : Maxima.refit(problem, known, refitNumber);
    }
}
