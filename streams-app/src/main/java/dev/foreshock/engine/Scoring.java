package dev.foreshock.engine;

import dev.foreshock.forecast.Forecaster;
import dev.foreshock.law.Vectors;
import dev.foreshock.pool.Member;
import dev.foreshock.pool.Weights;
import dev.foreshock.records.Score;
import dev.foreshock.state.EngineState;
import dev.foreshock.state.Tally;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Scores each one-step forecast when its bar arrives, and moves the pool's weights. */
final class Scoring {
    /** The deciles, and the ends of the 50% and 90% intervals. */
    private static final double[] LEVELS = {0.05, 0.1, 0.2, 0.25, 0.3, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.9, 0.95};
    /** A half-life of 1,000 bars. */
    private static final double KEPT = Math.pow(0.5, 1e-3);

    private Scoring() {}

    /** Remembers what scoring the prediction will need. */
    static void expect(EngineState state, Prediction prediction) {
        Memories.setWeights(state, prediction.members(), prediction.weights());
        state.setPending(Memories.boxed(
                Arrays.stream(LEVELS).map(prediction.at(1)::quantile).toArray()));
    }

    /** Writes the new weights and tally to {@code next}, from the forecasters that {@code last} had pooled. */
    static void score(EngineState last, Function<Member, Forecaster> forecasters, double change, EngineState next) {
        Map<Member, Double> pooled = Memories.weights(last);
        List<Member> members = List.copyOf(pooled.keySet());
        double[] weights = Memories.unboxed(List.copyOf(pooled.values()));
        double[] logDensities = new double[weights.length];
        Arrays.setAll(
                logDensities,
                i -> Weights.logScore(() -> forecasters.apply(members.get(i)).logDensity(change)));
        Memories.setWeights(next, members, Weights.updated(weights, logDensities));

        double skill = Weights.logDensity(weights, logDensities) - logDensities[members.indexOf(Member.GARCH)];
        Tally tally = last.getTally() != null
                ? last.getTally()
                : new Tally(0L, 0.0, 0.0, Collections.nCopies(LEVELS.length + 1, 0.0));
        double[] cells = Memories.unboxed(tally.getCells());
        Vectors.scale(cells, KEPT, cells);
        cells[
                (int) last.getPending().stream()
                        .filter(quantile -> quantile < change)
                        .count()]++;
        next.setTally(new Tally(
                tally.getForecasts() + 1,
                KEPT * tally.getSkill() + skill,
                KEPT * tally.getSkillSquares() + skill * skill,
                Memories.boxed(cells)));
    }

    static @Nullable Score of(@Nullable Tally tally) {
        if (tally == null) {
            return null;
        }
        double[] cells = Memories.unboxed(tally.getCells());
        double total = Vectors.sum(cells);
        double skill = tally.getSkill() / total;
        double effective = total * total * (1 - KEPT * KEPT) / (1 - Math.pow(KEPT, 2.0 * tally.getForecasts()));
        double variance = Math.max(0, tally.getSkillSquares() / total - skill * skill);
        // One forecast has no spread of its own, and must not look certain.
        double error = tally.getForecasts() == 1 ? Math.abs(skill) : Math.sqrt(variance / (effective - 1));
        List<Float> deciles = IntStream.range(0, 10)
                .mapToObj(i -> (float) share(cells, i / 10.0, (i + 1) / 10.0))
                .toList();
        return new Score(
                tally.getForecasts(), share(cells, 0.25, 0.75), share(cells, 0.05, 0.95), skill, error, deciles);
    }

    private static double share(double[] cells, double from, double to) {
        double inside = 0;
        for (int i = 0; i < cells.length; i++) {
            boolean within = (i == 0 ? 0 : LEVELS[i - 1]) >= from && (i == LEVELS.length ? 1 : LEVELS[i]) <= to;
            inside += within ? cells[i] : 0;
        }
        return Math.min(1, inside / Vectors.sum(cells));
    }
}
