package dev.foreshock.benchmarks;

import dev.foreshock.engine.Observation;
import dev.foreshock.law.Vectors;
import java.time.Duration;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** Markets in which the direction of no return can be foreseen, so that every alert on them is false. */
enum NullMarket {
    GAUSSIAN("Gaussian"),
    T4("t(4)"),
    MILD_GARCH("mild GARCH: 0.05, 0.90, t(6)"),
    STRONG_GARCH("strong GARCH: 0.12, 0.86, t(5)"),
    DAILY_LEVERAGE("leverage, daily"),
    SESSIONS("sessions, 5 minutes"),
    MINUTE_SESSIONS_LEVERAGE("sessions and leverage, 1 minute, closes alone"),
    HOURLY_SESSIONS_LEVERAGE("sessions and leverage, 1 hour"),
    WEEKDAYS_GARCH("round the clock on weekdays and mild GARCH, 15 minutes");

    private final String description;

    NullMarket(String description) {
        this.description = description;
    }

    String description() {
        return description;
    }

    List<Observation> bars(int count, long seed) {
        UniformRandomProvider random = SimulatedReturns.random(seed * 16 + name().hashCode());
        return switch (this) {
            case GAUSSIAN, T4, MILD_GARCH, STRONG_GARCH ->
                SimulatedBars.of(
                        Vectors.runningSum(SimulatedReturns.valueOf(name()).returns(count - 1, seed)));
            case DAILY_LEVERAGE ->
                SimulatedHours.DAYS.bars(Duration.ofDays(1), SimulatedReturns.LEVERAGE.returns(count, seed), random);
            case SESSIONS ->
                SimulatedHours.SESSIONS.bars(Duration.ofMinutes(5), SimulatedReturns.T4.returns(count, seed), random);
            case MINUTE_SESSIONS_LEVERAGE ->
                SimulatedHours.SESSIONS
                        .bars(Duration.ofMinutes(1), SimulatedReturns.LEVERAGE.returns(count, seed), random)
                        .stream()
                        .map(observation -> Observation.of(SimulatedBars.closeAlone(observation.bar())))
                        .toList();
            case HOURLY_SESSIONS_LEVERAGE ->
                SimulatedHours.SESSIONS.bars(
                        Duration.ofHours(1), SimulatedReturns.LEVERAGE.returns(count, seed), random);
            case WEEKDAYS_GARCH ->
                SimulatedHours.WEEKDAYS.bars(
                        Duration.ofMinutes(15), SimulatedReturns.MILD_GARCH.returns(count, seed), random);
        };
    }
}
