package dev.foreshock.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.settings.Settings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesAndNumbersTest extends PriceFileCase {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2024-01-31T14:30:05.123456789Z|2024-01-31T14:30:05.123Z",
                "2024-01-31 09:30:00-05:00|2024-01-31T14:30:00Z",
                "2024-01-31 20:00:00 +0530|2024-01-31T14:30:00Z",
                "2024-01-31 14:30:00+00|2024-01-31T14:30:00Z",
                "2024-01-31 14:30:00 UTC|2024-01-31T14:30:00Z",
                "31.01.2024 16:30:00.000 GMT+0200|2024-01-31T14:30:00Z",
                "1/31/2024 9:30 AM EST|2024-01-31T14:30:00Z",
                "1/31/24 12:30:00 am|2024-01-31T00:30:00Z",
                "Wed, 31 Jan 2024 14:30:00 GMT|2024-01-31T14:30:00Z",
                "January 31st, 2024|2024-01-31T00:00:00Z",
                "31-Dec-99|1999-12-31T00:00:00Z",
                "31 de janeiro de 2024|2024-01-31T00:00:00Z",
                "31. März 2024|2024-03-31T00:00:00Z",
                "2024.01.31 14:30|2024-01-31T14:30:00Z",
                "20240131 143005123|2024-01-31T14:30:05.123Z",
                "2024-01-31D14:30:05.123456000|2024-01-31T14:30:05.123Z",
                "20240131T143005Z|2024-01-31T14:30:05Z",
                "20240131|2024-01-31T00:00:00Z",
                "202401311430|2024-01-31T14:30:00Z",
                "192607|1926-07-01T00:00:00Z",
                "1871|1871-01-01T00:00:00Z",
                "1946-12|1946-12-01T00:00:00Z",
                "1960M02|1960-02-01T00:00:00Z",
                "Feb 1960|1960-02-01T00:00:00Z",
                "1948Q3|1948-07-01T00:00:00Z",
                "45322.604166667|2024-01-31T14:30:00Z",
                "1706711405.25|2024-01-31T14:30:05.250Z",
                "1706711405123|2024-01-31T14:30:05.123Z",
                "1706711405123999|2024-01-31T14:30:05.123Z",
                "1706711405123999999|2024-01-31T14:30:05.123Z",
                "-315619200000|1960-01-01T00:00:00Z"
            })
    void shouldReadTheTime(String written, Instant expected) {
        List<Instant> times = new ArrayList<>();
        Path path = write(("date,close\n\"" + written + "\",1\n").getBytes(UTF_8));
        try (PriceFile file = PriceFile.open(path, ReadOptions.NONE, Settings.defaults())) {
            file.bars().forEach(bar -> times.add(bar.getTime()));
        }
        assertThat(times).containsExactly(expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1,234.5|1234.5",
                "1.234,5|1234.5",
                "1 234,5|1234.5",
                "1\u00a0234,5|1234.5",
                "1'234.5|1234.5",
                "1,23,456.5|123456.5",
                "1,234,567|1234567",
                "1.234.567|1234567",
                "0,123|0.123",
                "1234,567|1234.567",
                "1.234|1.234",
                "$12.5|12.5",
                "R$ 12,5|12.5",
                "12,5 €|12.5",
                "-$12.5|-12.5",
                "(12.5)|-12.5",
                "\u221212.5|-12.5",
                "5E-05|0.00005",
                "4.25%|4.25",
                "１２.５|12.5"
            })
    void shouldReadTheNumber(String written, String expected) {
        assertThat(closes(bars("date,price / 2024-01-31,\"" + written + "\"")))
                .containsExactly("X 2024-01-31 " + expected);
    }

    @Test
    void shouldStopAtAnAmbiguousNumberUntilTheFileOrAFlagSettlesIt() {
        String file = "date,price / 2024-01-30,\"1,234\"";
        assertRefused(bars(file), "line 2", "'1,234'", "--decimal");
        assertRefused(bars("date;price / 2024-01-30;1.234"), "line 2", "--decimal");
        assertThat(closes(bars(file, "--decimal", "comma"))).containsExactly("X 2024-01-30 1.234");
        assertThat(closes(bars(file + " / 2024-01-31,999.5"))).startsWith("X 2024-01-30 1234");
        assertThat(closes(bars(file + " / 2024-01-31,\"1,25\""))).startsWith("X 2024-01-30 1.234");
        assertRefused(bars("date;price / 2024-01-30;1.5 / 2024-01-31;1,5"), "line 3", "decimal point");
    }

    @Test
    void shouldStopAtAnAmbiguousDateUntilTheFileOrAFlagSettlesIt() {
        String file = "date,price / 03/04/2020,1 / 04/04/2020,2";
        assertRefused(bars(file), "line 2", "'03/04/2020'", "--date-order dmy or --date-order mdy");
        assertThat(closes(bars(file, "--date-order", "mdy"))).startsWith("X 2020-03-04 1");
        assertThat(closes(bars(file + " / 13/04/2020,3"))).startsWith("X 2020-04-03 1");
        assertRefused(bars(file + " / 13/04/2020,3 / 04/14/2020,4"), "line 5", "day first");
    }

    @Test
    void shouldFindTheDateOrderBeyondTheFirstRows() {
        String file = "time,price\n" + "03/04/2020 10:00:01,1\n".repeat(1500) + "03/13/2020 10:00:01,1\n";
        assertThat(closes(bars(file))).containsExactly("X 2020-03-04T10:00:00Z 1", "X 2020-03-13T10:00:00Z 1");
    }

    @Test
    void shouldTellTwoDigitYearsFromDaysByTheirOrder() {
        assertThat(closes(bars("date,price / 30/01/24,1 / 31/01/24,2 / 01/02/24,3")))
                .startsWith("X 2024-01-30 1");
        assertThat(closes(bars("date,price / 01-Jan-24,1 / 01-Feb-24,2"))).startsWith("X 2024-01-01 1");
        assertThat(closes(bars("date,price / Dec-99,1 / Jan-00,2")))
                .containsExactly("X 1999-12-01 1", "X 2000-01-01 2");
        assertRefused(bars("date,price / Jan-24,1 / Jan-25,2"), "line 2");
        for (String file : List.of("date,price / 24/01/30,1 / 24/01/31,2", "date,price / 24-Jan-30,1 / 24-Jan-31,2")) {
            assertRefused(bars(file), "--date-order dmy or --date-order ymd");
            assertThat(closes(bars(file, "--date-order", "ymd"))).startsWith("X 2024-01-30 1");
        }
    }

    @Test
    void shouldAskWhatASmallNumberOrAnUnknownZoneMeans() {
        assertRefused(bars("time,price / 34200.5,1 / 34201,2"), "line 2", "--time-format");
        assertThat(closes(bars("time,price / 240131,1", "--time-format", "yyMMdd")))
                .containsExactly("X 2024-01-31 1");
        assertRefused(bars("time,price / 2024-01-31 20:00 IST,1"), "line 2", "--timezone");
        assertThat(closes(bars("time,price / 2024-01-31 20:00 IST,1", "--timezone", "Asia/Kolkata")))
                .containsExactly("X 2024-01-31T14:30:00Z 1");
    }

    @Test
    void shouldReadEpochsThatChangeTheirUnit() {
        assertThat(closes(bars("time,close / 1735603200000,1 / 1735689600000000,2 / 1735776000000000,3")))
                .containsExactly("X 2024-12-31 1", "X 2025-01-01 2", "X 2025-01-02 3");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"00:00,1 / @01:00,2 / @01:00,3 / @02:00,4", "03:00,5 / @02:00,4 / @01:00,3 / @01:00,2 / @00:00,1"
            })
    void shouldKeepBothPassesOfTheHourWhenTheClocksGoBack(String rows) {
        assertThat(closes(bars(
                        ("Date,Time,Close / @" + rows).replace("@", "2023-11-05,"), "--timezone", "America/New_York")))
                .startsWith(
                        "X 2023-11-05T04:00:00Z 1",
                        "X 2023-11-05T05:00:00Z 2",
                        "X 2023-11-05T06:00:00Z 3",
                        "X 2023-11-05T07:00:00Z 4");
    }
}
