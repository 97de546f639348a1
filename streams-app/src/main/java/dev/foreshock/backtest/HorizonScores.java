package dev.foreshock.backtest;

import dev.foreshock.density.Distribution;
import dev.foreshock.engine.HorizonMapper;
import dev.foreshock.engine.PriceScale;
import dev.foreshock.law.Vectors;
import dev.foreshock.pool.ForecastPool;
import dev.foreshock.pool.MemberForecast;
import dev.foreshock.pool.PoolForecast;
import dev.foreshock.pool.PoolMember;
import dev.foreshock.records.Horizon;
import dev.foreshock.window.FailureBoundary;
import java.util.LinkedHashMap;
import java.util.Map;

/** The running scores of the pool and its members at one horizon. */
final class HorizonScores {
    private static final double[] LEVELS =
            HorizonMapper.LEVELS.stream().mapToDouble(Double::doubleValue).toArray();

    private static final int LOWER_QUARTILE = HorizonMapper.LEVELS.indexOf(0.25);
    private static final int LOWER_5_PERCENT = HorizonMapper.LEVELS.indexOf(0.05);

    private final int steps;
    private final ScoreSums pool = new ScoreSums();
    private final Map<String, ScoreSums> members = new LinkedHashMap<>();
    private final ScoreSums volatilityOnly = new ScoreSums();
    private final ScoreTests againstBaseline;
    private final ScoreTests againstVolatility;

    HorizonScores(int steps) {
        this.steps = steps;
        againstBaseline = new ScoreTests(steps);
        againstVolatility = new ScoreTests(steps);
        // The baseline is listed first.
        members.put(PoolMember.BASELINE_ID, new ScoreSums());
    }

    /**
     * Scores one forecast. The pool's quantiles are taken from the record, so that what was published is scored.
     *
     * @param rival the forecast of the volatility models alone
     */
    void add(
            PoolForecast forecast,
            PoolForecast rival,
            Horizon published,
            PriceScale scale,
            double close,
            FailureBoundary boundary) {
        double change = scale.change(close);
        Map<String, Double> logScores = ForecastPool.logScores(forecast, steps, change, boundary);
        double logScore = forecast.pooledLogScore(steps, logScores);
        double[] publishedChanges = Vectors.unboxed(published.getQuantiles().values());
        for (int i = 0; i < publishedChanges.length; i++) {
            publishedChanges[i] = scale.change(publishedChanges[i]);
        }
        double loss = pool.add(logScore, publishedChanges, change);
        for (MemberForecast member : forecast.members()) {
            Double ownLogScore = logScores.get(member.id());
            if (ownLogScore == null) {
                continue;
            }
            double ownLoss = members.computeIfAbsent(member.id(), id -> new ScoreSums())
                    .add(ownLogScore, quantiles(member.outlook().at(steps)), change);
            if (member.id().equals(PoolMember.BASELINE_ID)) {
                againstBaseline.add(logScore - ownLogScore, ownLoss - loss);
            }
        }
        double rivalLogScore = rival.pooledLogScore(steps, logScores);
        double rivalLoss = volatilityOnly.add(rivalLogScore, quantiles(rival.at(steps)), change);
        againstVolatility.add(logScore - rivalLogScore, rivalLoss - loss);
    }

    boolean isEmpty() {
        return pool.count == 0;
    }

    /** Returns the sum of the pool's log score less the baseline's, at one step. */
    double cumulativeSkill() {
        return againstBaseline.logScoreGain.sum();
    }

    /** Returns the sum of the pool's log score less that of its volatility models alone, at one step. */
    double cumulativeModelSkill() {
        return againstVolatility.logScoreGain.sum();
    }

    BacktestSummary.HorizonSummary summary() {
        Map<String, BacktestSummary.MeanScores> byMember = new LinkedHashMap<>();
        members.forEach((member, sums) -> byMember.put(member, sums.means()));
        return new BacktestSummary.HorizonSummary(
                steps,
                pool.means(),
                byMember,
                steps == 1 ? againstBaseline.logScoreGain.result() : null,
                againstBaseline.quantileLossGain.result(),
                volatilityOnly.means(),
                steps == 1 ? againstVolatility.logScoreGain.result() : null,
                againstVolatility.quantileLossGain.result());
    }

    private static double[] quantiles(Distribution distribution) {
        double[] quantiles = new double[LEVELS.length];
        for (int i = 0; i < quantiles.length; i++) {
            quantiles[i] = distribution.quantile(LEVELS[i]);
        }
        return quantiles;
    }

    /** The tests of the pool against one rival. */
    private record ScoreTests(DieboldMariano logScoreGain, DieboldMariano quantileLossGain) {
        ScoreTests(int steps) {
            this(new DieboldMariano(steps), new DieboldMariano(steps));
        }

        void add(double logScore, double quantileLoss) {
            logScoreGain.add(logScore);
            quantileLossGain.add(quantileLoss);
        }
    }

    private static final class ScoreSums {
        private long count;
        private double logScore;
        private double loss;
        private long inside50;
        private long inside90;

        /** Adds a forecast, and returns its pinball loss as the mean over the published levels. */
        double add(double logDensity, double[] quantiles, double change) {
            double pinball = 0;
            for (int i = 0; i < LEVELS.length; i++) {
                double miss = change - quantiles[i];
                pinball += miss * (miss < 0 ? LEVELS[i] - 1 : LEVELS[i]) / LEVELS.length;
            }
            count++;
            logScore += logDensity;
            loss += pinball;
            inside50 += isInside(quantiles, LOWER_QUARTILE, change) ? 1 : 0;
            inside90 += isInside(quantiles, LOWER_5_PERCENT, change) ? 1 : 0;
            return pinball;
        }

        /** The levels are symmetric, so the interval ends as many places before the last as it starts after the first. */
        private static boolean isInside(double[] quantiles, int lower, double change) {
            return change >= quantiles[lower] && change <= quantiles[quantiles.length - 1 - lower];
        }

        BacktestSummary.MeanScores means() {
            return new BacktestSummary.MeanScores(
                    count, logScore / count, loss / count, (double) inside50 / count, (double) inside90 / count);
        }
    }
}
