package dev.foreshock.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.cli.CommandResult;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each row against its neighbours in time. */
class SeriesChecksTest extends PriceFileCase {
    private final MadeUpBars days = MadeUpBars.daily(120);

    private CommandResult barsOf(String header, List<String> rows, String... flags) {
        return bars(header + "\n" + String.join("\n", rows), flags);
    }

    /** Writes the days by one template, except the given rows, which take another. */
    private List<String> mixed(String usual, String other, int... otherRows) {
        List<String> rows = days.rows(usual);
        Arrays.stream(otherRows).forEach(i -> rows.set(i, days.rows(other).get(i)));
        return rows;
    }

    private static List<String> without(List<String> rows, int... indexes) {
        return IntStream.range(0, rows.size())
                .filter(i -> Arrays.binarySearch(indexes, i) < 0)
                .mapToObj(rows::get)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-99.99", "-999", "-1", "99999", "-{c}"})
    void shouldLeaveOutWhatCannotBeAPriceAtTheStartWithinAndAtTheEnd(String value) {
        List<String> rows = mixed("{date},{c}", "{date}," + value, 0, 7, 8, 19);
        CommandResult run = barsOf("Date,Close", rows);
        assertThat(closes(run)).isEqualTo(without(days.closes("X"), 0, 7, 8, 19));
        assertThat(run.err()).contains("16 used, 4 skipped", "warning: lines 2, 9-10, 21:", "--keep-placeholders");
        assertThat(rows(barsOf("Date,Close", rows, "--keep-placeholders"))).hasSize(MadeUpBars.COUNT);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "20.1 19.9 19.8 20.2 19.5 18.3 -37 8.9 13.6 15.1",
                "0.3 -1.2 0 2.5 -1 0.7 -0.7 0.7 1.9 0",
                "1.25 1 0.75 0.5 0.25 0 0 0 0.25 0.5",
                "41 12 35 0 -8 22 57 -22 0 31",
                "9980 9985 9983 9999 9984 9986 9985 9987 9984 9985",
                "1 1 1 0 0 1 1 0 1 1"
            })
    void shouldKeepRealValuesAtOrBelowZero(String series) {
        List<String> values = List.of(series.split(" ", -1));
        List<String> rows = IntStream.range(0, values.size())
                .mapToObj(i -> days.rows("{date},").get(i) + values.get(i))
                .toList();
        assertThat(closes(barsOf("Date,Value", rows)))
                .isEqualTo(
                        rows.stream().map(row -> "X " + row.replace(',', ' ')).toList());
    }

    @Test
    void shouldKeepPlaceholdersOutOfTheTicksThatAreReplayed() {
        Path path = write("time,price\n1706572801,100\n1706572802,100.1\n1706572803,0\n1706572804,0\n1706572805,100.2\n"
                .getBytes(UTF_8));
        try (PriceFile file = PriceFile.open(path, ReadOptions.NONE, Settings.defaults())) {
            assertThat(file.records().map(tick -> ((Tick) tick).getPrice())).containsExactly(100.0, 100.1, 100.2);
        }
    }

    @Test
    void shouldDropTheSignOfABidAskAverageInCrspPrices() {
        CommandResult run = barsOf("date,PRC", mixed("{date},{c}", "{date},-{c}", 3, 4));
        assertThat(closes(run)).isEqualTo(days.closes("X"));
        assertThat(run.err()).contains("warning: lines 5-6: the minus sign is dropped");
    }

    @Test
    void shouldTreatPlaceholdersForTheRangeAndTheVolumeAsMissing() {
        assertThat(rows(barsOf(MadeUpBars.HEADER, mixed(MadeUpBars.ROW, "{date},0,0,0,{c},-1", 5))))
                .isEqualTo(mixed("X,{iso},{o},{h},{l},{c},{v}", "X,{iso},{c},{c},{c},{c},", 5));
        assertThat(rows(bars("time,price,size / 1706572801,100,-1 / 1706572802,100,-1 / 1706572803,100,-1")))
                .singleElement()
                .asString()
                .endsWith(",");
        assertThat(rows(bars("time,price,size / 1706572801,100,-1 / 1706572802,100,2 / 1706572803,100,-3")))
                .singleElement()
                .asString()
                .endsWith(",6");
    }

    @Test
    void shouldCarryAnEmptySideOfAQuoteForwardWithinADayOnly() {
        assertThat(rows(bars("time,bid,ask / 1706572801,10,10.2 / 1706572802,,10.4 / 1706572803,10.3,")))
                .containsExactly("X,2024-01-30T00:00:00Z,10.1,10.35,10.1,10.35,");
        assertThat(closes(bars("date,bid,ask / 2024-01-30,10,10.2 / 2024-01-31,,10.4")))
                .containsExactly("X 2024-01-30 10.1");
    }

    @ParameterizedTest
    @CsvSource({"2,split", "1.5,split", "0.1,split", "100,another unit"})
    void shouldNameALeapAndChangeNoBar(String factor, String cause) {
        String scaled = "{date},{o*F},{h*F},{l*F},{c*F},{v}".replace("F", factor);
        List<String> rows = mixed(MadeUpBars.ROW, scaled, IntStream.range(0, 10).toArray());
        CommandResult run = barsOf(MadeUpBars.HEADER, rows);
        assertThat(rows(run))
                .isEqualTo(rows.stream()
                        .map(row -> "X," + row.replaceFirst(",", "T00:00:00Z,"))
                        .toList());
        assertThat(run.err()).hasLineCount(2).contains("warning: line 12: X leaps", cause);
    }

    @Test
    void shouldNameAHundredfoldRowOnce() {
        assertThat(barsOf("Date,Close", mixed("{date},{c}", "{date},{c*100}", 6))
                        .err())
                .hasLineCount(2)
                .contains("line 8: X leaps", "and back");
    }

    @Test
    void shouldNotWarnOfAnOrdinaryFileOrOfABarThatTradedToHalfItsPrice() {
        assertThat(bars(days.file(MadeUpBars.HEADER, MadeUpBars.ROW)).err()).hasLineCount(1);
        assertThat(barsOf(MadeUpBars.HEADER, mixed(MadeUpBars.ROW, "{date},{o},{h},{l*0.5},{c*0.5},{v}", 19))
                        .err())
                .hasLineCount(1);
    }

    @Test
    void shouldNameARowWhoseCloseIsOutsideItsRange() {
        assertThat(barsOf(MadeUpBars.HEADER, mixed(MadeUpBars.ROW, "{date},{o},{h},{l},{h*1.01},{v}", 4))
                        .err())
                .contains("warning: line 6: the open or the close is not between");
        assertThat(barsOf(MadeUpBars.HEADER, mixed(MadeUpBars.ROW, "{date},{o},{h*100},{l},{c},{v}", 4))
                        .err())
                .contains("warning: line 6: the high or the low is many times");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Date,Open,High,Low,Close,Volume | {o},{h},{l},{c},{v} | {c},{c},{c},{c},0
            Date,Open,High,Low,Close        | {o},{h},{l},{c}     | {c},{c},{c},{c}
            Date,Close                      | {c}                 | {c}
            """)
    void shouldLeaveOutFilledWeekends(String header, String values, String filler) {
        List<String> rows = days.rows("{date}," + values);
        for (int friday = 14; friday > 0; friday -= 5) {
            LocalDate date = LocalDate.parse(days.rows("{date}").get(friday));
            String flat = days.rows("," + filler).get(friday);
            rows.addAll(friday + 1, List.of(date.plusDays(1) + flat, date.plusDays(2) + flat));
        }
        CommandResult run = barsOf(header, rows);
        assertThat(closes(run)).isEqualTo(days.closes("X"));
        assertThat(run.err()).contains("20 used, 6 skipped", "warning: lines 7-8, 14-15, 21-22: flat rows");
        assertThat(rows(barsOf(header, rows, "--flat-rows", "keep"))).hasSize(26);
    }

    @Test
    void shouldLeaveOutFilledNights() {
        List<String> rows = IntStream.range(9, 9 + 48)
                .mapToObj(hour -> {
                    boolean open = hour % 24 >= 9 && hour % 24 < 16;
                    return LocalDateTime.parse("2024-02-05T00:00").plusHours(hour) + ","
                            + (open ? 100 + hour % 2 + ",5" : "101,0");
                })
                .toList();
        assertThat(barsOf("time,close,volume", rows).err()).contains("14 used, 34 skipped");
    }

    @Test
    void shouldKeepAndNameAFlatRowOfAMarketThatMayHaveBeenOpen() {
        List<String> rows = days.rows(MadeUpBars.ROW);
        rows.set(6, days.rows("{date}").get(6) + days.rows(",{c},{c},{c},{c},0").get(5));
        assertThat(barsOf(MadeUpBars.HEADER, rows).err())
                .contains("20 used", "warning: line 8: flat rows", "--flat-rows drop");
        assertThat(closes(barsOf(MadeUpBars.HEADER, rows, "--flat-rows", "drop")))
                .isEqualTo(without(days.closes("X"), 6));
    }

    /** Ticks in one minute, of which every third is of a second instrument. */
    private static List<String> twoInstruments(String template, double second) {
        return IntStream.range(0, 30)
                .mapToObj(i -> String.format(
                        Locale.ROOT,
                        template,
                        1706572801 + i,
                        i % 3 == 1 ? 8 : 7,
                        (i % 3 == 1 ? second : 61) + 0.001 * (i * i % 11)))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"'time,channel,price',340", "'',340", "'time,instrument_id,price',61"})
    void shouldTellInstrumentsApartByAColumnOfNumbers(String header, double second) {
        List<String> rows = twoInstruments("%d,%d,%.3f", second);
        for (List<String> order : List.of(
                rows,
                rows.stream()
                        .sorted(Comparator.comparing(row -> row.charAt(11)))
                        .toList())) {
            assertThat(closes(barsOf(header, order)))
                    .containsExactly("7 2024-01-30 61.005", "8 2024-01-30 " + (int) second + ".003");
        }
    }

    @Test
    void shouldStopIfSpikesAreASecondInstrumentThatNoColumnNames() {
        List<String> rows = twoInstruments("%d,%3$.3f", 340);
        assertRefused(
                barsOf("time,price", rows),
                "61 (line 2)",
                "340.001 (line 3)",
                "two instruments",
                "--symbol-column none");
        assertThat(barsOf("time,price", rows, "--symbol-column", "none").err())
                .contains("warning: the prices of X leap to and fro");
    }

    @Test
    void shouldNotTakeTheBounceOfAPennyStockForTwoInstruments() {
        List<String> rows = IntStream.range(0, 30)
                .mapToObj(i -> (1706572801 + i) + (i % 2 == 0 ? ",0.05" : ",0.06"))
                .toList();
        CommandResult run = barsOf("time,price", rows);
        assertThat(rows(run)).hasSize(1);
        assertThat(run.err()).hasLineCount(1);
    }
}
