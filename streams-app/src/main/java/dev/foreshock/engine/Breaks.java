package dev.foreshock.engine;

import dev.foreshock.records.Bar;
import dev.foreshock.state.EngineState;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Decides when a series' window no longer describes what is trading under its name. */
final class Breaks {
    private static final int SILENT_BARS = 10;

    private Breaks() {}

    /** Why the series must start afresh with this bar, if it must. */
    static Optional<String> before(Bar bar, SeriesState state, EngineSettings settings) {
        EngineState memory = state.memory();
        Instant lastEnd = memory.getLastEnd();
        if (lastEnd == null || state.window().size() == 0) {
            return Optional.empty();
        }
        if (!memory.getInterval().equals(bar.getInterval())) {
            return Optional.of("Its bars have changed from " + memory.getInterval() + " to " + bar.getInterval()
                    + ", so the series starts afresh.");
        }
        if (!memory.getSymbols().equals(settings.symbols(bar))) {
            return Optional.of("Its symbols have changed, so the series starts afresh.");
        }
        Duration silence = Duration.between(lastEnd, bar.getTime());
        boolean halted = silence.compareTo(settings.haltGap()) >= 0
                && silence.compareTo(
                                Duration.between(bar.getTime(), bar.getAsOf()).multipliedBy(SILENT_BARS))
                        >= 0;
        double ratio = bar.getClose() / state.window().lastClose();
        if (halted && !(ratio < settings.haltFactor() && ratio > 1 / settings.haltFactor())) {
            return Optional.of(
                    "It returns after a long halt at another price altogether, so it starts afresh as a new asset.");
        }
        return Optional.empty();
    }
}
