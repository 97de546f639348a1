package dev.foreshock.bubblestudy;

import dev.foreshock.gsadf.GsadfResult;
import dev.foreshock.gsadf.GsadfSpec;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.records.Bar;
import dev.foreshock.report.NumberFormats;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** One series, checked and ready to be tested. */
public final class StudySample {
    private static final int FEWEST_BARS = 20;

    /** The shortest regression must keep this many degrees of freedom. */
    private static final int FEWEST_DEGREES = 3;

    final String symbol;
    final List<Instant> times;
    final double[] prices;
    final boolean logs;
    final GsadfSpec spec;
    private final double[] levels;

    /**
     * Checks the bars against the request.
     *
     * @throws UnfittableException if they cannot be tested so
     */
    public StudySample(String symbol, List<Bar> bars, StudyRequest request) {
        this.symbol = symbol;
        times = bars.stream().map(Bar::getTime).toList();
        prices = bars.stream().mapToDouble(Bar::getClose).toArray();
        logs = takesLogs(bars, request.logs());
        levels = logs ? Arrays.stream(prices).map(Math::log).toArray() : prices;
        spec = new GsadfSpec(
                request.lags(),
                Objects.requireNonNullElse(request.fewestRows(), GsadfSpec.usualFewestRows(prices.length)),
                request.boundary(),
                request.draws(),
                request.level(),
                request.seed());
        checkLength();
    }

    /** Returns the number of regressions that {@link #study} will report as progress. */
    public long regressions() {
        return GsadfResult.regressions(levels, spec);
    }

    /**
     * Runs the tests.
     *
     * @throws UnfittableException if the series hardly moves
     */
    public BubbleStudy study(LongConsumer progress) {
        return new BubbleStudy(this, new GsadfResult(levels, spec, progress));
    }

    private static boolean takesLogs(List<Bar> bars, @Nullable Boolean asked) {
        Optional<Bar> withoutLog =
                bars.stream().filter(bar -> bar.getClose() <= 0).findFirst();
        if (withoutLog.isPresent() && Boolean.TRUE.equals(asked)) {
            throw new UnfittableException(
                    "It is " + NumberFormats.of(withoutLog.get().getClose()) + " at "
                            + NumberFormats.time(withoutLog.get().getTime())
                            + ", which has no logarithm. Use --transform none.");
        }
        return asked == null ? withoutLog.isEmpty() : asked;
    }

    private void checkLength() {
        if (prices.length < FEWEST_BARS) {
            throw new UnfittableException(
                    "Too few rows: the study needs at least " + FEWEST_BARS + ", and there are " + prices.length
                            + ". Give more rows, or shorter bars with --set bar.interval=1s if these are ticks.");
        }
        int needed = spec.lags() + 2 + FEWEST_DEGREES;
        if (spec.fewestRows() < needed) {
            throw new UnfittableException(
                    "The shortest window has %d rows, and with --lags %d it needs %d. Lower --lags or raise --min-window."
                            .formatted(spec.fewestRows(), spec.lags(), needed));
        }
        if (spec.fewestRows() >= prices.length - spec.lags()) {
            throw new UnfittableException("Its %d rows cannot hold a window of %d with --lags %d. Lower --min-window."
                    .formatted(prices.length, spec.fewestRows(), spec.lags()));
        }
    }
}
