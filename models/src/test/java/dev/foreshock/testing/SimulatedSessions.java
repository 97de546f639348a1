package dev.foreshock.testing;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Half-hour bars of a Brownian motion that trades on weekdays from 9:30 to 16:00 in New York. Its volatility is U-shaped
 * over the day, and each night adds a gap. The clocks go forward after the first 45 sessions.
 */
public final class SimulatedSessions {
    public static final Duration BAR_LENGTH = Duration.ofMinutes(30);
    public static final int BARS_PER_SESSION = 13;

    private static final double MIDDAY_DEVIATION = 0.001;
    private static final double NIGHT_DEVIATION = 0.006;
    private static final int STEPS_PER_BAR = 30;

    /** The {@code deviation} is the true standard deviation of the log return from the close before. */
    public record SessionBar(Instant time, double open, double high, double low, double close, double deviation) {}

    private SimulatedSessions() {}

    public static List<SessionBar> bars(int sessions, long seed) {
        ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(Seeds.random(seed));
        List<SessionBar> bars = new ArrayList<>();
        double price = 100;
        List<LocalDate> days = LocalDate.of(2024, 1, 8)
                .datesUntil(LocalDate.of(2030, 1, 1))
                .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0)
                .limit(sessions)
                .toList();
        for (LocalDate day : days) {
            ZonedDateTime opening = day.atTime(9, 30).atZone(ZoneId.of("America/New_York"));
            price *= Math.exp(NIGHT_DEVIATION * normal.sample());
            for (int bar = 0; bar < BARS_PER_SESSION; bar++) {
                double deviation = MIDDAY_DEVIATION * (1 + Math.pow((bar - 6) / 6.0, 2));
                double open = price;
                double high = price;
                double low = price;
                for (int step = 0; step < STEPS_PER_BAR; step++) {
                    price *= Math.exp(deviation / Math.sqrt(STEPS_PER_BAR) * normal.sample());
                    high = Math.max(high, price);
                    low = Math.min(low, price);
                }
                Instant time = opening.plus(BAR_LENGTH.multipliedBy(bar)).toInstant();
                bars.add(new SessionBar(
                        time, open, high, low, price, Math.hypot(deviation, bar == 0 ? NIGHT_DEVIATION : 0)));
            }
        }
        return bars;
    }
}
