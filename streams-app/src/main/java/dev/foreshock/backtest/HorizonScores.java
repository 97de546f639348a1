package dev.foreshock.backtest;

import dev.foreshock.density.Distribution;
import dev.foreshock.engine.Horizons;
import dev.foreshock.engine.Prediction;
import dev.foreshock.engine.PriceScale;
import dev.foreshock.forecast.Outlook;
import dev.foreshock.pool.Member;
import dev.foreshock.pool.Weights;
import dev.foreshock.records.Horizon;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The running scores of the pool and its members at one horizon. */
final class HorizonScores {
    private static final double[] LEVELS =
            Horizons.LEVELS.stream().mapToDouble(Double::doubleValue).toArray();

    private final int steps;
    private final Sums pool = new Sums();
    private final Map<Member, Sums> members = new EnumMap<>(Member.class);
    private final DieboldMariano logScoreGain;
    private final DieboldMariano quantileLossGain;

    HorizonScores(int steps) {
        this.steps = steps;
        logScoreGain = new DieboldMariano(steps);
        quantileLossGain = new DieboldMariano(steps);
    }

    /** The pool's quantiles are taken from the record, so that what was published is what is scored. */
    void add(Prediction prediction, Horizon published, PriceScale scale, double close) {
        double change = scale.change(close);
        double[] logDensities = new double[prediction.members().size()];
        double[] losses = new double[logDensities.length];
        for (int i = 0; i < logDensities.length; i++) {
            Outlook outlook = prediction.outlooks().get(i);
            double[] quantiles = new double[LEVELS.length];
            Distribution distribution = outlook.at(steps);
            Arrays.setAll(quantiles, level -> distribution.quantile(LEVELS[level]));
            logDensities[i] = Weights.logScore(() -> outlook.logDensity(steps, change));
            losses[i] = members.computeIfAbsent(prediction.members().get(i), member -> new Sums())
                    .add(logDensities[i], quantiles, change);
        }
        double logDensity = Weights.logDensity(prediction.weights(), logDensities);
        double loss = pool.add(
                logDensity,
                published.getQuantiles().values().stream()
                        .mapToDouble(scale::change)
                        .toArray(),
                change);
        int baseline = prediction.members().indexOf(Member.GARCH);
        logScoreGain.add(logDensity - logDensities[baseline]);
        quantileLossGain.add(losses[baseline] - loss);
    }

    boolean isEmpty() {
        return pool.count == 0;
    }

    double cumulativeSkill() {
        return logScoreGain.sum();
    }

    Summary.AtHorizon summary() {
        Map<String, Summary.Scores> byMember = new LinkedHashMap<>();
        members.forEach((member, sums) -> byMember.put(member.label(), sums.means()));
        return new Summary.AtHorizon(
                steps, pool.means(), byMember, steps == 1 ? logScoreGain.result() : null, quantileLossGain.result());
    }

    private static final class Sums {
        private long count;
        private double logScore;
        private double loss;
        private long inside50;
        private long inside90;

        /** Returns the pinball loss, as the mean over the published levels. */
        double add(double logDensity, double[] quantiles, double change) {
            double pinball = 0;
            for (int i = 0; i < LEVELS.length; i++) {
                double miss = change - quantiles[i];
                pinball += miss * (miss < 0 ? LEVELS[i] - 1 : LEVELS[i]) / LEVELS.length;
            }
            count++;
            logScore += logDensity;
            loss += pinball;
            inside50 += between(quantiles, 0.25, 0.75, change) ? 1 : 0;
            inside90 += between(quantiles, 0.05, 0.95, change) ? 1 : 0;
            return pinball;
        }

        private static boolean between(double[] quantiles, double low, double high, double change) {
            return change >= quantiles[Arrays.binarySearch(LEVELS, low)]
                    && change <= quantiles[Arrays.binarySearch(LEVELS, high)];
        }

        Summary.Scores means() {
            return new Summary.Scores(
                    count, logScore / count, loss / count, (double) inside50 / count, (double) inside90 / count);
        }
    }
}
