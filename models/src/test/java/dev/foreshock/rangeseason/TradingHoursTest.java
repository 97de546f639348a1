package dev.foreshock.rangeseason;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.testing.SimulatedSessions;
import dev.foreshock.window.FilterState;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TradingHoursTest {
    private static final Duration HOUR = Duration.ofHours(1);
    private static final Instant MONDAY = Instant.parse("2024-01-08T00:00:00Z");

    /** Returns the bars before which a closure was foreseen and did not come, or came unforeseen. */
    private static List<Instant> surprises(List<Instant> times, Duration barLength) {
        long length = barLength.toMillis();
        TradingHours hours = TradingHours.of(FilterState.EMPTY);
        List<Instant> surprises = new ArrayList<>();
        for (Instant time : times) {
            boolean foreseen = hours.nextPlace(hours.end(), length).closedFor() > 0;
            hours = hours.after(time.toEpochMilli(), length);
            if (foreseen != (hours.lastPlace(length).closedFor() > 0)) {
                surprises.add(time);
            }
        }
        return surprises;
    }

    private static List<Instant> bars(Duration barLength, String zone, Predicate<ZonedDateTime> open) {
        return Stream.iterate(
                        MONDAY, time -> time.isBefore(MONDAY.plus(Duration.ofDays(120))), time -> time.plus(barLength))
                .filter(time -> open.test(time.atZone(ZoneId.of(zone))))
                .toList();
    }

    private static boolean isWeekday(ZonedDateTime time) {
        return time.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0;
    }

    @Test
    void shouldForeseeEveryNightButTheFirstThroughAChangeOfTheClocks() {
        List<Instant> times = SimulatedSessions.bars(80, 1).stream()
                .map(SimulatedSessions.SessionBar::time)
                .toList();

        assertThat(surprises(times, SimulatedSessions.BAR_LENGTH))
                .containsExactly(Instant.parse("2024-01-09T14:30:00Z"));
    }

    @Test
    void shouldForeseeTheWeekendOfAMarketThatTradesThroughTheNight() {
        // Currencies trade from Sunday to Friday at 17:00 in New York.
        List<Instant> times = bars(HOUR, "America/New_York", time -> isWeekday(time.plusHours(7)));

        assertThat(surprises(times, HOUR)).containsExactly(Instant.parse("2024-01-14T22:00:00Z"));
    }

    @Test
    void shouldForeseeALunchBreakAndForgetAHalfDay() {
        List<Instant> times = bars(
                HOUR,
                "UTC",
                time -> isWeekday(time)
                        && List.of(1, 2, 3, 5, 6, 7).contains(time.getHour())
                        && !(time.getDayOfYear() == 40 && time.getHour() > 5));

        assertThat(surprises(times, HOUR))
                .map(Instant::toString)
                .containsExactly("2024-01-08T05:00:00Z", "2024-01-09T01:00:00Z", "2024-02-12T01:00:00Z");
    }

    @Test
    void shouldNotExpectAnOutageAgain() {
        List<Instant> times = bars(HOUR, "UTC", time -> time.getDayOfYear() != 50 || time.getHour() < 12);

        assertThat(surprises(times, HOUR)).containsExactly(Instant.parse("2024-02-20T00:00:00Z"));
    }

    @Test
    void shouldGoFromFridayToMondayWithDailyBars() {
        TradingHours hours = TradingHours.of(FilterState.EMPTY);
        for (Instant day :
                bars(Duration.ofDays(1), "UTC", TradingHoursTest::isWeekday).subList(0, 15)) {
            hours = hours.after(day.toEpochMilli(), TradingHours.DAY);
        }

        assertThat(Instant.ofEpochMilli(
                        hours.nextPlace(hours.end(), TradingHours.DAY).start()))
                .isEqualTo(MONDAY.plus(Duration.ofDays(21)));
    }
}
