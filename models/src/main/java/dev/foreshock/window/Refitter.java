package dev.foreshock.window;

import dev.foreshock.likelihood.Maxima;
import dev.foreshock.likelihood.Model;
import dev.foreshock.likelihood.Problem;
import dev.foreshock.likelihood.UnfittableException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Fits each likelihood of one window at most once, starting from its maxima in the window before. */
public final class Refitter {
    private final Map<String, WarmStart> warmStarts;
    private final long barNumber;
    private final RefitSchedule schedule;
    private final Map<String, Maxima<?>> fitted = new HashMap<>();
    private final Map<String, WarmStart> nextWarmStarts = new HashMap<>();
    private final Map<String, RuntimeException> failed = new HashMap<>();

    /**
     * Prepares the fits of one window.
     *
     * @param warmStarts by the id of each likelihood
     * @param barNumber counts bars, from a start that differs between series so that their searches do not coincide
     */
    public Refitter(Map<String, WarmStart> warmStarts, long barNumber, RefitSchedule schedule) {
        this.warmStarts = warmStarts;
        this.barNumber = barNumber;
        this.schedule = schedule;
    }

    /** Returns one that runs a full search of every likelihood. */
    public static Refitter cold() {
        return new Refitter(Map.of(), 0, new RefitSchedule(1, 1));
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
        return Collections.unmodifiableMap(nextWarmStarts);
    }

    int age(FitSpec<?> spec) {
        return Objects.requireNonNull(nextWarmStarts.get(spec.id())).age();
    }

    private <M extends Model> Maxima<M> refit(FitSpec<M> spec) {
        WarmStart before = warmStarts.get(spec.id());
        List<M> known = before == null ? List.of() : before.models(spec);
        Problem<M> problem = spec.problem().get();
        // The id's hash spreads the refits and searches of one series' likelihoods over different bars.
        long number = barNumber + spec.id().hashCode();
        boolean due = Math.floorMod(number, schedule.refitEvery()) == 0;
        Maxima<M> maxima;
        if (Math.floorMod(number, schedule.searchEvery()) == 0) {
            maxima = Maxima.search(problem, known);
        } else if (due) {
            maxima = Maxima.refit(problem, known, Math.floorDiv(number, schedule.refitEvery()));
        } else {
            maxima = Maxima.update(problem, known, number);
        }
        int age = due || maxima.cold() || before == null ? 0 : before.age() + 1;
        nextWarmStarts.put(spec.id(), WarmStart.of(spec.parameterNames(), maxima, age));
        return maxima;
    }
}
