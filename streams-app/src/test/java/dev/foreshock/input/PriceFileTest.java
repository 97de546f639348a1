package dev.foreshock.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.foreshock.cli.CommandResult;
import dev.foreshock.input.values.Quote;
import dev.foreshock.input.values.QuoteStore;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceFileTest extends PriceFileCase {
    private PriceFile open(String text) {
        return PriceFile.open(write(text.replace(" / ", "\n").getBytes(UTF_8)), ReadOptions.NONE, Settings.defaults());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2024-01-05;2024-01-08;2024-01-09|true|1d",
                "2024-01-05;2024-01-12;2024-01-19|true|1w",
                "2024-01-31;2024-02-29;2024-03-28|true|1mo",
                "2024Q1;2024Q2;2024Q3|true|3mo",
                "2024-03-08 16:00-05:00;2024-03-11 16:00-04:00;2024-03-12 16:00-04:00|true|1d",
                "2024-01-05 09:00;2024-01-05 10:00;2024-01-05 11:00;2024-01-05 14:00|true|1h",
                "2024-01-05 09:00:01;2024-01-05 09:00:02;2024-01-05 09:00:03|false|1m",
                "2024-01-05 09:00:01;2024-01-05 09:07:30;2024-01-05 11:00:03|false|1m"
            })
    void shouldTellBarsFromTicksAndFindTheirLength(String times, boolean bars, String interval) {
        try (PriceFile file = open("time,price / " + times.replace(";", ",1 / ") + ",1")) {
            assertThat(file.holdsBars()).isEqualTo(bars);
            assertThat(file.interval("X").label()).isEqualTo(interval);
        }
    }

    @Test
    void shouldMergeBarsIntoALongerIntervalAndRefuseAShorterOne() {
        String file =
                "date,open,high,low,close,volume / 2024-01-30,2,9,1,3,10 / 2024-01-31,3,5,2,4,5 / 2024-02-01,4,6,4,5,1";
        assertThat(rows(bars(file, "--set", "bar.interval=1mo")))
                .containsExactly("X,2024-01-01T00:00:00Z,2,9,1,4,15", "X,2024-02-01T00:00:00Z,4,6,4,5,1");
        assertRefused(bars(file, "--set", "bar.interval=1h"), "bars of 1d", "bar.interval");
    }

    @Test
    void shouldKeepTheOrderOfTradesWithOneTimeInAFileThatIsNewestFirst() {
        assertThat(rows(bars("time,price / 1706572803,103 / 1706572802,102 / 1706572801,101 / 1706572801,100")))
                .containsExactly("X,2024-01-30T00:00:00Z,100,103,100,103,");
    }

    @Test
    void shouldLeaveOutAndCountAFatFingerAndWildTimes() {
        CommandResult run = bars(
                "time,price / 1706572801,100 / 1706572802,100.1 / 1606572803,100 / 1706572804,100 / 1706572805,1000"
                        + " / 1706572806,100.1 / 1716572807,100 / 1706572808,100.2 / 4706572809,100");
        assertThat(rows(run)).containsExactly("X,2024-01-30T00:00:00Z,100,100.2,100,100.2,");
        assertThat(run.err())
                .contains(
                        "5 used, 4 skipped",
                        "2 with a wild time, from line 4",
                        "1 with a lone price spike",
                        "1 in the future");
    }

    @ParameterizedTest
    @ValueSource(strings = {"oldest first", "newest first", "shuffled"})
    void shouldGiveMoreRowsThanItHoldsInMemoryInTimeOrder(String order) {
        List<Integer> expected = IntStream.range(0, 160_000).boxed().toList();
        List<Integer> written = new ArrayList<>(expected);
        if (order.equals("newest first")) {
            Collections.reverse(written);
        } else if (order.equals("shuffled")) {
            Collections.shuffle(written, new Random(1));
        }
        // Three to a time where the file's order can tell them apart, so that ties straddle the chunks.
        int perTime = order.equals("shuffled") ? 1 : 3;
        List<Integer> read = new ArrayList<>();
        try (QuoteStore store = new QuoteStore(() -> order.equals("newest first"))) {
            written.forEach(i -> store.add(new Quote(Math.floorDiv(i, perTime), 0, i, 0, 1, 1, 1, 1, 1, "")));
            store.finish();
            store.forEach(quote -> read.add((int) quote.line()));
        }
        assertThat(read).isEqualTo(expected);
    }

    @Test
    void shouldModelOnlyTheSymbolWithANegativePriceWithoutLogsAndSaySo() {
        List<String> notices = new ArrayList<>();
        try (PriceFile file = open("date,WTI,BRK.B / 2020-04-17,18,19 / 2020-04-20,-37,17")) {
            Settings settings = file.modelSettings(notices::add);
            assertThat(settings.forSeries("WTI").text("transform")).isEqualTo("none");
            assertThat(settings.forSeries("BRK.B").text("transform")).isEqualTo("log");
            assertThat(settings.forSeries("BRK.B").text("bar.interval")).isEqualTo("1d");
        }
        assertThat(notices).singleElement().asString().contains("WTI is modelled without logs");
    }

    @Test
    void shouldAlignSymbolsAndColumnsOnTheirCommonTimes() {
        try (PriceFile file = open("symbol,date,price,rain / A,2024-01-29,1,7 / A,2024-01-30,2,8 / B,2024-01-30,5,0"
                + " / A,2024-01-31,3,9 / B,2024-01-31,6,0")) {
            AlignedSeries columns = file.columns(List.of("A", "B", "rain"));
            assertThat(columns.times())
                    .containsExactly(Instant.parse("2024-01-30T00:00:00Z"), Instant.parse("2024-01-31T00:00:00Z"));
            assertThat(columns.values("A")).containsExactly(2, 3);
            assertThat(columns.values("B")).containsExactly(5, 6);
            assertThat(columns.values("rain")).containsExactly(8, 9);
            assertThatThrownBy(() -> file.columns(List.of("A", "snow")))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("'snow'");
        }
    }

    @Test
    void shouldFindARegressorAmongTheSymbolsThatWereNotPicked() {
        Path path = write("symbol,date,price\nA,2024-01-30,1\nB,2024-01-30,2\n".getBytes(UTF_8));
        try (PriceFile file =
                PriceFile.open(path, ReadOptions.NONE.withSelection(List.of(), "A"), Settings.defaults())) {
            assertThat(file.symbols()).containsExactly("A");
            assertThat(file.columns(List.of("A", "B")).values("B")).containsExactly(2);
        }
    }

    @Test
    void shouldReadItsOwnOutputBackUnchanged() {
        CommandResult first = bars(
                "symbol,time,price,size / \"A,1\",1706572801,100,1 / \"A,1\",1706572862,101,2 / \"A,1\",1706572925,100.5,");
        assertThat(rows(bars(first.out()))).hasSize(3).isEqualTo(rows(first));
    }

    @Test
    void shouldPrintASymbolSoThatASpreadsheetTakesItAsText() {
        CommandResult first = bars("symbol,date,price / =1+1,2024-01-30,-1 / @ES,2024-01-31,2");
        assertThat(closes(first)).containsExactly("'=1+1 2024-01-30 -1", "'@ES 2024-01-31 2");
        try (PriceFile file = open(first.out())) {
            assertThat(file.symbols()).containsExactly("=1+1", "@ES");
        }
    }

    @Test
    void shouldNameAFileThatIsNotThere() {
        assertRefused(CommandResult.run("bars", folder.resolve("gone.csv")), "gone.csv", "no such file");
        assertRefused(CommandResult.run("bars", folder), "folder");
        assertRefused(bars(""), "empty");
    }
}
