package dev.foreshock.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.cli.CommandResult;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The time of each row, where its form is unusual or its first reading is wrong. */
class RowTimesTest extends PriceFileCase {
    private final MadeUpBars days = MadeUpBars.daily(120);
    private final MadeUpBars minutes = MadeUpBars.fiveMinutes();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            date,time,close | {date},{yyyyMMddHHmmssSSS},{c}
            date,time,close | {yyyyMMdd},{HmmssSSS},{c}
            unix,date,close | {rounded},{iso},{c}
            time,date,close | 1{HHmmss}07,{iso},{c}
            time,close      | {yyyyMMdd HHmmss} 0000000,{c}
            time,close      | {yyyyMMdd  HH:mm:ss} Europe/London,{c}
            time,close      | {serial},{c}
            ''              | {serial},{c}
            """)
    void shouldReadTheSameMinutesFrom(String header, String row) {
        assertThat(closes(bars(minutes.file(header, row)))).isEqualTo(minutes.closes("X"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{taiwan}/{MM/dd}",
                "{taiwan}{MMdd}",
                "{date} 00:00:00+09:00",
                "{date}T00:00-05:00",
                "{yyyyMMdd} US/Eastern"
            })
    void shouldReadTheSameDaysFrom(String time) {
        assertThat(closes(bars(days.file("Date,Close", time + ",{c}")))).isEqualTo(days.closes("X"));
    }

    @Test
    void shouldApplyANamedZone() {
        assertThat(closes(bars("date,close / 20240314 10:30:00 US/Eastern,1")))
                .containsExactly("X 2024-03-14T14:30:00Z 1");
    }

    @Test
    void shouldTellYearDotMonthFromFractionsOfAYearAndFromQuarters() {
        MadeUpBars months = MadeUpBars.monthly();
        assertThat(closes(bars(months.file("Date,Price", "{yyyy.MM},{c}").replace(".10,", ".1,"))))
                .isEqualTo(months.closes("X"));
        assertThat(closes(bars("Date,Price / 1998,1 / 1998.083,2 / 1998.167,3")))
                .containsExactly("X 1998-01-01 1", "X 1998-02-01 2", "X 1998-03-01 3");
        String quarters = "Date,Price / 1998.1,1 / 1998.2,2";
        assertRefused(bars(quarters), "--time-format");
        assertThat(closes(bars(quarters, "--time-format", "yyyy.Q")))
                .containsExactly("X 1998-01-01 1", "X 1998-04-01 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {rounded}      | has been rounded
            1{HHmmss}07    | would be in the year 1973
            2567-{MM-dd}   | would be in the year 2567
            """)
    void shouldStopIfTheOnlyTimeIsNoTime(String time, String words) {
        assertRefused(bars(minutes.file("time,close", time + ",{c}")), words, "--time-column");
    }

    @Test
    void shouldKeepAMondayInTokyoInItsOwnWeek() {
        for (String time : List.of("{date} 00:00+09:00", "{date} 08:00+09:00")) {
            assertThat(closes(bars(days.file("Date,Close", time + ",{c}"), "--set", "bar.interval=1w")))
                    .isEqualTo(closes(bars(days.file("Date,Close", "{date},{c}"), "--set", "bar.interval=1w")))
                    .hasSize(4);
        }
    }

    @Test
    void shouldPutDailyBarsWithATimeOfDayOnOneDateOnlyBesideOthers() {
        String berlin = days.file("Date,Ticker,Close", "{date} 17:30+01:00,DE,{c}");
        assertThat(closes(bars(berlin))).isEqualTo(days.rows("DE {date}T16:30:00Z {c}"));
        assertThat(closes(bars(days.file(berlin, "{date} 16:00-05:00,US,{c}"))))
                .containsAll(days.closes("DE"))
                .containsAll(days.closes("US"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            01-05 09:00;01-05 09:30;01-05 10:00;01-05 10:30 | 01-05 10:47:23 | 30m | 4 | 2024-01-05T10:30:00Z
            01-05 09:00;01-05 09:30;01-05 10:00;01-05 10:30 | 01-05 11:17:23 | 30m | 5 | 2024-01-05T11:00:00Z
            01-08;01-09;01-10;01-11                         | 01-11 15:47:23 | 1d  | 4 | 2024-01-11
            01-08;01-09;01-10;01-11                         | 01-12 15:47:23 | 1d  | 5 | 2024-01-12
            01-08;01-15;01-22;01-29                         | 02-01          | 1w  | 4 | 2024-01-29
            01-01;02-01;03-01;04-01                         | 04-17          | 1mo | 4 | 2024-04-01
            01-31;02-29;03-31;04-30                         | 05-17          | 1mo | 5 | 2024-05-17
            """)
    void shouldPutALiveLastRowIntoItsBar(String times, String live, String interval, int count, String start) {
        CommandResult run =
                bars("time,close / 2024-" + times.replace(";", ",10 / 2024-") + ",10 / 2024-" + live + ",10.5");
        assertThat(closes(run)).hasSize(count).endsWith("X " + start + " 10.5");
        assertThat(run.err()).contains("as bars of " + interval);
    }

    @Test
    void shouldNameABarWhoseDateIsFarFromAllOthers() {
        String file = days.file("Date,Close", "{date},{c}").replace("2024-02-08", "2042-02-08");
        assertThat(bars(file).err()).contains("warning: line 5: the time lies far from all others");
        assertThat(bars(days.file("Date,Close", "{date},{c}") + " / 9999-12-31,120")
                        .err())
                .contains("warning: line 22: the time lies far");
    }

    @Test
    void shouldStopAtDatesThatASpreadsheetHasHalfConverted() {
        assertRefused(
                bars("Date,Close / 2024-11-03,1 / 2024-12-03,2 / 13/03/2024,3 / 14/03/2024,4"),
                "swapped day and month");
        assertThat(rows(bars("Date,Close / 2024-03-11,1 / 2024-03-12,2 / 13/03/2024,3 / 14/03/2024,4")))
                .hasSize(4);
    }

    @Test
    void shouldStopAtEpochSecondsThatWereStoredAsFloats() {
        assertRefused(
                bars("time,close / "
                        + IntStream.range(0, 9)
                                .mapToObj(hour -> (long) (float) (1_706_572_800 + 3600 * hour) + ",1")
                                .collect(Collectors.joining(" / "))),
                "rounded");
    }

    @Test
    void shouldSayWhenTheTimesRunAlongARow() {
        assertRefused(bars("Country,2019,2020,2021,2022 / Peru,1.5,2.5,3.5,4.5 / Chile,1.5,2.5,3.5,4.5"), "Transpose");
    }
}
