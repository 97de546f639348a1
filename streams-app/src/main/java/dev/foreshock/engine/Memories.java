package dev.foreshock.engine;

import dev.foreshock.bubble.Episode;
import dev.foreshock.bubble.Watch;
import dev.foreshock.pool.Carried;
import dev.foreshock.pool.Member;
import dev.foreshock.records.Bar;
import dev.foreshock.state.EngineState;
import dev.foreshock.state.StoredBubble;
import dev.foreshock.state.StoredFit;
import dev.foreshock.state.StoredWatch;
import dev.foreshock.state.StoredWeight;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Maps what the models carry from bar to bar to its stored form and back. */
final class Memories {
    private Memories() {}

    static EngineState blank() {
        return new EngineState(
                null, null, "", List.of(), 0.0, 0L, List.of(), List.of(), List.of(), null, null, null, 0);
    }

    /** A state to fill in for this bar. It keeps the score, the weights and the episodes, and shares their parts. */
    static EngineState following(EngineState last, Bar bar, List<String> symbols, double gapShare, long modelling) {
        return new EngineState(
                bar.getTime(),
                bar.getAsOf(),
                bar.getInterval(),
                symbols,
                gapShare,
                modelling,
                List.of(),
                last.getWeights(),
                List.of(),
                last.getTally(),
                last.getBubble(),
                last.getPredictableSince(),
                last.getPredictableStreak());
    }

    static Map<String, Carried> fits(EngineState state) {
        Map<String, Carried> fits = new HashMap<>();
        for (StoredFit fit : state.getFits()) {
            fits.put(
                    fit.getKey(),
                    new Carried(fit.getMaxima().stream().map(Memories::unboxed).toList(), fit.getPreferred()));
        }
        return fits;
    }

    static void setFits(EngineState state, Map<String, Carried> fits) {
        List<StoredFit> stored = new ArrayList<>();
        fits.forEach((key, fit) -> stored.add(
                new StoredFit(key, fit.maxima().stream().map(Memories::boxed).toList(), fit.preferred())));
        state.setFits(stored);
    }

    static Map<Member, Double> weights(EngineState state) {
        Map<Member, Double> weights = new LinkedHashMap<>();
        state.getWeights().forEach(stored -> weights.put(Member.valueOf(stored.getMember()), stored.getWeight()));
        return weights;
    }

    static void setWeights(EngineState state, List<Member> members, double[] weights) {
        state.setWeights(IntStream.range(0, weights.length)
                .mapToObj(i -> new StoredWeight(members.get(i).name(), weights[i]))
                .toList());
    }

    static Watch watch(EngineState state) {
        StoredWatch stored = state.getBubble();
        if (stored == null) {
            return Watch.IDLE;
        }
        StoredBubble open = stored.getEpisode();
        Episode episode =
                open == null ? null : new Episode(open.getUpward(), open.getBase(), open.getExtreme(), open.getQuiet());
        return new Watch(List.copyOf(stored.getStirring()), episode, stored.getRest());
    }

    static @Nullable StoredBubble openBubble(EngineState state) {
        return state.getBubble() == null ? null : state.getBubble().getEpisode();
    }

    static void setWatch(EngineState state, Watch watch, Instant openedAt) {
        Episode open = watch.episode();
        StoredBubble episode = open == null
                ? null
                : new StoredBubble(openedAt, open.upward(), open.base(), open.extreme(), open.quiet());
        state.setBubble(watch.equals(Watch.IDLE) ? null : new StoredWatch(watch.stirring(), watch.rest(), episode));
    }

    static double[] unboxed(List<Double> values) {
        double[] unboxed = new double[values.size()];
        Arrays.setAll(unboxed, values::get);
        return unboxed;
    }

    static List<Double> boxed(double[] values) {
        List<Double> boxed = new ArrayList<>(values.length);
        for (double value : values) {
            boxed.add(value);
        }
        return boxed;
    }
}
