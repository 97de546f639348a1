package dev.foreshock.engine;

import dev.foreshock.bubble.BubbleFindings;
import dev.foreshock.bubble.BubbleStatistics;
import dev.foreshock.bubble.DetectorOutcome;
import dev.foreshock.bubble.DetectorReading;
import dev.foreshock.bubble.MarDetector;
import dev.foreshock.bubble.SupAdfDetector;
import dev.foreshock.pool.DiscountedMean;
import dev.foreshock.pool.RunningScore;
import dev.foreshock.rangeseason.ExpectedBar;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.Bar;
import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.DetectorStatistic;
import dev.foreshock.records.Evidence;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Horizon;
import dev.foreshock.records.NextClose;
import dev.foreshock.records.Restriction;
import dev.foreshock.records.Score;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.records.Tests;
import dev.foreshock.records.Verdict;
import dev.foreshock.verdict.Predictability;
import dev.foreshock.verdict.RestrictionTests;
import dev.foreshock.verdict.TestStatistic;
import dev.foreshock.volatility.SeasonallyAdjustedSeries;
import dev.foreshock.window.WindowFits;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds the signal record of one bar. */
public final class SignalMapper {
    private static final int DECILES = 10;

    private final String series;
    private final Observation observation;
    private final EngineSettings settings;
    private @Nullable Double surprise;
    private ExpectedBar expected = ExpectedBar.ORDINARY;

    SignalMapper(String series, Observation observation, EngineSettings settings) {
        this.series = series;
        this.observation = observation;
        this.settings = settings;
    }

    /** Returns a test as the signal and the fit command publish it. */
    public static Evidence evidence(TestStatistic test) {
        return new Evidence(test.statistic(), test.threshold());
    }

    /** Returns a signal with the fields that every status has. */
    Signal map(Status status, SeriesState state, String message) {
        Bar bar = observation.bar();
        return new Signal(
                series,
                bar.getTime(),
                bar.getAsOf(),
                bar.getInterval(),
                bar.getClose(),
                status,
                message.isEmpty() ? null : message,
                Math.min(state.window().size(), settings.window()),
                settings.window(),
                Verdict.none,
                /* effectSize= */ null,
                /* tests= */ null,
                /* bubble= */ null,
                /* crashProbability= */ null,
                score(state.engine().pool().score()),
                observation.missing(settings.companions()),
                /* detectors= */ List.of(),
                /* failedTests= */ List.of(),
                surprise,
                bar.getOpen(),
                bar.getHigh(),
                bar.getLow(),
                bar.getVolume(),
                /* crashDirection= */ null,
                /* nextClose= */ null,
                expected.closure().isZero() ? null : bar.getAsOf().plus(expected.closure()));
    }

    /** Notes the level at which this bar's close fell in the last forecast. */
    void setSurprise(double level) {
        surprise = level;
    }

    void setExpectedBar(ExpectedBar next) {
        expected = next;
    }

    /** Repeats the main figures of the bar's forecast, so that the signals alone can show a series and its past. */
    void addForecast(Signal signal, Forecast forecast, WindowFits fits) {
        Horizon farthest = forecast.getHorizons().get(settings.horizons() - 1);
        signal.setCrashProbability(farthest.getCrashProbability());
        signal.setCrashDirection(farthest.getCrashDirection());
        double usual = SeasonallyAdjustedSeries.of(fits).usualVolatility() * expected.timeOfDayFactor();
        double relativeVolatility = Objects.requireNonNull(forecast.getVolatility()) / usual;
        signal.setNextClose(nextClose(forecast, Double.isFinite(relativeVolatility) ? relativeVolatility : null));
    }

    public static NextClose nextClose(Forecast forecast, @Nullable Double relativeVolatility) {
        Horizon next = forecast.getHorizons().get(0);
        return new NextClose(
                quantile(next, "0.05"),
                quantile(next, "0.25"),
                quantile(next, "0.5"),
                quantile(next, "0.75"),
                quantile(next, "0.95"),
                relativeVolatility);
    }

    Signal live(SeriesState state, String message, LiveFindings findings, Forecast forecast) {
        Signal signal = map(Status.live, state, message);
        Predictability found = findings.predictability();
        signal.setVerdict(Verdict.valueOf(found.verdict().label()));
        found.effectSize().ifPresent(signal::setEffectSize);
        signal.setTests(new Tests(
                restriction(found.restrictions().allPass()),
                restriction(found.restrictions().iid()),
                evidence(found.linear()),
                evidence(found.nonlinear()),
                evidence(found.volatility()),
                found.garchMargin()));
        signal.setFailedTests(found.failedTests());
        signal.setDetectors(findings.bubbles().statistics().outcomes().stream()
                .map(SignalMapper::detector)
                .toList());
        signal.setBubble(bubble(findings.bubbles()));
        addForecast(signal, forecast, findings.fits());
        return signal;
    }

    private static double quantile(Horizon horizon, String level) {
        return Objects.requireNonNull(horizon.getQuantiles().get(level));
    }

    private static DetectorStatistic detector(DetectorOutcome outcome) {
        DetectorReading reading = outcome.reading();
        return new DetectorStatistic(outcome.id(), reading == null ? null : reading.statistic(), outcome.threshold());
    }

    /** The schema has fields for three particular detectors. Any other is in {@code detectors} alone. */
    private BubbleWatch bubble(BubbleFindings found) {
        BubbleStatistics statistics = found.statistics();
        PriceScale scale = new PriceScale(observation.bar().getClose(), settings.logPrices());
        Optional<DetectorOutcome> supAdf = statistics.outcome(SupAdfDetector.STANDARDISED_ID);
        Optional<DetectorOutcome> mar = statistics.outcome(MarDetector.INSTANCE.id());
        return new BubbleWatch(
                supAdf.flatMap(SignalMapper::statistic)
                        .orElseGet(() -> new Evidence(
                                0.0, supAdf.map(DetectorOutcome::threshold).orElse(0.0))),
                mar.flatMap(outcome -> outcome.detail(MarDetector.MARGIN)
                                .map(margin -> new Evidence(margin, outcome.threshold())))
                        .orElse(null),
                mar.flatMap(outcome -> outcome.detail(MarDetector.DISTANCE))
                        .map(distance -> new Evidence(distance, MarDetector.DISTANCE_THRESHOLD))
                        .orElse(null),
                found.state()
                        .openedAt()
                        .map(opened -> AlertMapper.id(series, AlertKind.bubble, opened))
                        .orElse(null),
                statistics
                        .outcome(SupAdfDetector.CLIPPED_ID)
                        .flatMap(SignalMapper::statistic)
                        .orElse(null),
                found.stage().label(),
                found.upward()
                        .map(upward -> AlertMapper.direction(upward).name())
                        .orElse(null),
                scale.shareSince(found.runUp().fromLow().base() - statistics.level())
                        .orElse(null),
                mar.flatMap(outcome -> outcome.detail(MarDetector.COMPONENT)).orElse(null));
    }

    private static Optional<Evidence> statistic(DetectorOutcome outcome) {
        return Optional.ofNullable(outcome.reading())
                .map(reading -> new Evidence(reading.statistic(), outcome.threshold()));
    }

    private static Restriction restriction(RestrictionTests.Restriction test) {
        Double wald = test.wald().isPresent() ? test.wald().getAsDouble() : null;
        return new Restriction(
                test.likelihoodRatio(),
                test.pValue(test.likelihoodRatio()),
                wald,
                wald == null ? null : test.pValue(wald));
    }

    private static @Nullable Score score(RunningScore score) {
        if (score.skill().count() == 0) {
            return null;
        }
        List<Float> calibration = new ArrayList<>();
        for (int i = 0; i < DECILES; i++) {
            calibration.add((float) score.shareBetween((double) i / DECILES, (i + 1.0) / DECILES));
        }
        DiscountedMean modelSkill = score.modelSkill();
        return new Score(
                score.skill().count(),
                score.shareBetween(0.25, 0.75),
                score.shareBetween(0.05, 0.95),
                score.skill().mean(),
                score.skill().standardError(),
                calibration,
                modelSkill.count() == 0 ? null : modelSkill.mean(),
                modelSkill.count() == 0 ? null : modelSkill.standardError());
    }
}
