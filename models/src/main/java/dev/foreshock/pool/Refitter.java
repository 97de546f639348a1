package dev.foreshock.pool;

import dev.foreshock.likelihood.Maxima;
import dev.foreshock.likelihood.Model;
import dev.foreshock.likelihood.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Refits each slot once, from the maxima of the bar before, with the full searches spread over the bars. */
final class Refitter implements Fitter {
    private final Map<String, Carried> before;
    private final long turn;
    private final int searchEvery;
    private final Map<String, Maxima<?>> fitted = new LinkedHashMap<>();

    /** The turn counts bars, from a start that differs between series. */
    Refitter(Map<String, Carried> before, long turn, int searchEvery) {
        this.before = before;
        this.turn = turn;
        this.searchEvery = searchEvery;
    }

    @Override
    public <M extends Model> M model(Slot<M> slot) {
        return maxima(slot).preferred().model();
    }

    @SuppressWarnings("unchecked") // A key belongs to one kind of model.
    <M extends Model> Maxima<M> maxima(Slot<M> slot) {
        return (Maxima<M>) fitted.computeIfAbsent(slot.key(), key -> refit(slot));
    }

    private <M extends Model> Maxima<M> refit(Slot<M> slot) {
        Carried carried = before.get(slot.key());
        List<M> known = carried == null
                ? List.of()
                : carried.maxima().stream().map(slot.model()).toList();
        Problem<M> problem = slot.problem().get();
        long ownTurn = turn + slot.key().hashCode();
        if (Math.floorMod(ownTurn, searchEvery) == 0) {
            return Maxima.search(problem, known);
        }
        return Maxima.refit(problem, known, ownTurn);
    }

    Map<String, Carried> carried() {
        Map<String, Carried> carried = new TreeMap<>();
        fitted.forEach((key, maxima) -> carried.put(key, Carried.of(maxima)));
        return carried;
    }
}
