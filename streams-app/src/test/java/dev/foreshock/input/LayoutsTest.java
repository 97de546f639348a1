package dev.foreshock.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.cli.CommandResult;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutsTest extends PriceFileCase {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,price / 2024-01-30,10.5 / 2024-01-31,11.25",
                "DATE;PRICE / 2024-01-31;11,25 / 2024-01-30;10,5",
                "Date\tClose\r2024-01-30\t10.5\r2024-01-31\t11.25\r",
                "date|close\r\n2024-01-30|10.5\r\n\r\n2024-01-31|11.25",
                "date   close / 2024-01-30   10.5 /  2024-01-31  11.25",
                "2024-01-30,10.5 / 2024-01-31,11.25",
                "sep=; / Datum;Schlusskurs / 30.01.2024;10,50 € / 31.01.2024;11,25 €",
                "My export / Created,2024-02-01 /  / date,price / ,USD / 2024-01-30,10.5 / 2024-01-31,11.25 / Total,21.75 / Source: me",
                "# note, 2024 / date,price / 2024-01-30,10.5 / # halfway / date,price / 2024-01-31,11.25",
                ",Prices,Prices / Date,Open,Close / 2024-01-30,1,10.5 / 2024-01-31,2,11.25",
                "Price,Close,Volume / Ticker,X,X / Date,, / 2024-01-30,10.5,1 / 2024-01-31,11.25,2",
                ",date,close / 0,2024-01-30,10.5 / 1,2024-01-31,11.25",
                "\"date\",\"close\" / \"1\",2024-01-30,10.5 / \"2\",2024-01-31,11.25",
                "date,close,note / 2024-01-30,10.5 / 2024-01-31,11.25,\"two\nlines\",stray / ,,",
                "date,close / 2024-01-28,. / 2024-01-29,#N/A / 2024-01-30,10.5 / 2024-01-31,11.25 / 2024-02-01,null / 2024-02-02",
                "日期,开盘,收盘 / 2024年1月30日,1,10.5 / 2024年1月31日,2,11.25",
                "<TICKER>,<PER>,<DATE>,<TIME>,<CLOSE> / X,D,20240130,000000,10.5 / X,D,20240131,000000,11.25",
                "year,month,day,value / 2024,1,30,10.5 / 2024,1,31,11.25",
                "date,bid,ask / 2024-01-29,0,11 / 2024-01-30,10,11 / 2024-01-31,11,11.5",
                "date,X.Open,X.Close,X.Volume / 2024-01-30,1,10.5,7 / 2024-01-31,2,11.25,8",
                "date,price / 2024-01-30,10.5 / 2024-01-30,10.5 / 2024-01-31,11.25",
                "// mine / {\"time\":\"2024-01-30\",\"price\":10.5} /  / {\"price\":\"11.25\",\"extra\":[1],\"time\":\"2024-01-31\"}",
                "[ / {\"t\":1706572800000,\"o\":1,\"c\":10.5}, / {\"t\":1706659200000,\"o\":2,\"c\":11.25} / ]",
                "[[1706572800,10,12,11,10.5,700],[1706659200,9,13,12,11.25,800]]"
            })
    void shouldReadTheSameTwoDaysFrom(String file) {
        assertThat(closes(bars(file))).isEqualTo(TWO_DAYS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "date,LOW,MSFT / 2024-01-30,1,2 / 2024-01-31,,4",
                "ticker,date,close / MSFT,2024-01-31,4 / LOW,2024-01-30,1 / MSFT,2024-01-30,2",
                "LOW,2024-01-30,1 / MSFT,2024-01-30,2 / MSFT,2024-01-31,4",
                "Price,Close,Close,Open,Open / Ticker,LOW,MSFT,LOW,MSFT / Date,,,, / 2024-01-30,1,2,9,9 / 2024-01-31,,4,,9",
                ",LOW,,MSFT, / date,open,close,open,close / 2024-01-30,9,1,9,2 / 2024-01-31,,,9,4",
                "date,Close_LOW,Close_MSFT / 2024-01-30,1,2 / 2024-01-31,NA,4"
            })
    void shouldReadTwoSymbolsFrom(String file) {
        assertThat(closes(bars(file)))
                .containsExactlyInAnyOrder("LOW 2024-01-30 1", "MSFT 2024-01-30 2", "MSFT 2024-01-31 4");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,\ufeff",
        "UTF-16LE,\ufeff",
        "UTF-16BE,\ufeff",
        "UTF-16LE,''",
        "UTF-32LE,\ufeff",
        "windows-1251,''"
    })
    void shouldFindTheEncoding(String encoding, String mark) {
        String file = mark + "Дата;Открытие;Закрытие\n30.01.2024;1;10,5\n31.01.2024;2;11,25\n";
        assertThat(closes(bars(file.getBytes(Charset.forName(encoding))))).isEqualTo(TWO_DAYS);
    }

    @Test
    void shouldAskForTheEncodingRatherThanGarbleASymbol() {
        byte[] file = "symbol,date,price\nСбербанк,2024-01-30,1\n".getBytes(Charset.forName("windows-1251"));
        assertRefused(bars(file), "line 2", "--encoding");
        assertThat(closes(bars(file, "--encoding", "windows-1251"))).containsExactly("Сбербанк 2024-01-30 1");
    }

    @Test
    void shouldReadGzipFromStandardInputAndRefuseItCutShort() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write("date,price\n2024-01-30,10.5\n2024-01-31,11.25\n".getBytes(UTF_8));
        }
        InputStream original = System.in;
        try {
            System.setIn(new ByteArrayInputStream(packed.toByteArray()));
            assertThat(closes(CommandResult.run("bars", "-", "--symbol", "X"))).isEqualTo(TWO_DAYS);
        } finally {
            System.setIn(original);
        }
        assertRefused(bars(Arrays.copyOf(packed.toByteArray(), packed.size() - 12)), "cut short");
    }

    @Test
    void shouldReadAZipOfOneFile() throws IOException {
        assertThat(closes(bars(zip("a.csv", "2024-01-30,10.5\n2024-01-31,11.25\n"))))
                .isEqualTo(TWO_DAYS);
    }

    @Test
    void shouldPutTheWholeBarOnTheAdjustedScaleUnlessAColumnIsPicked() {
        String file = "Date,Open,High,Low,Close,Adj Close,Volume / 2024-01-30,8,12,6,10,5,1.5K";
        assertThat(rows(bars(file))).containsExactly("X,2024-01-30T00:00:00Z,4,6,3,5,1500");
        assertThat(rows(bars(file, "--column", "close"))).containsExactly("X,2024-01-30T00:00:00Z,8,12,6,10,1500");
        assertThat(rows(bars(file, "--column", "3"))).containsExactly("X,2024-01-30T00:00:00Z,12,12,12,12,1500");
    }

    @Test
    void shouldReadBinanceTradesWithAndWithoutKeys() {
        String bar = ",2024-01-30T00:00:00Z,100,100.5,100,100.5,3.5";
        assertThat(
                        rows(
                                bars(
                                        "1520538925,100,0.5,50,1706572800100,True,True / 1520538926,100.5,3,301.5,1706572800200,False,True")))
                .containsExactly("X" + bar);
        assertThat(rows(bars("""
                {"stream":"b@trade","data":{"E":1706572899999,"s":"B","t":7,"p":"100","q":"0.5","T":1706572800100}}
                {"stream":"b@trade","data":{"E":1706572899999,"s":"B","t":8,"p":"100.5","q":"3","T":1706572800200}}
                {"stream":"b@trade","data":{"E":1706572899999,"s":"B","t":8,"p":"100.5","q":"3","T":1706572800200}}
                """))).containsExactly("B" + bar);
    }

    @ParameterizedTest
    @CsvSource(
            delimiterString = " -> ",
            value = {
                "date,open,high,low / 2024-01-30,1,2,1 -> --column",
                "date,close,close / 2024-01-30,1,2 -> --column",
                "symbol,date,a,b / A,2024-01-30,1,2 -> --column",
                "2024-01-30,10,50 / 2024-01-31,11,54 -> --column",
                "name,price / a,1 / b,2 -> --time-column",
                "date,price / 2024-01-30,1 / 2024-01-31,1,234.5 -> line 3: the row has 3 cells",
                "date,price / 2024-01-30,1 / 2024-01-31,about 2 -> line 3: 'about 2'",
                "date,price / 2024-01-30,1 / 2024-01-31,1e999 -> line 3",
                "date,price / 2024-01-30,1 / soon,2 / 2024-01-31,3 -> line 3: 'soon'",
                "date,price / 2024-01-30,1 / 2024-02-30,2 -> line 3: '2024-02-30'",
                "date,price / 2024-01-30,1 / 2024-01-30,2 -> --duplicates",
                "date,price,note / 2024-01-29,1,\"a / 2024-01-30,2,b / 2024-01-31,3,c\" -> line 2: a quote",
                "date,price / 2024-01-29,1 / 2024-01-30,\"2 / 2024-01-31,3 -> line 3: a quote",
                "{\"time\":\"2024-01-30\",\"price\":1} / {\"time\":\"2024-01-31\",\"pri -> line 2",
                "date,price -> no rows",
                "<!DOCTYPE html><html> -> web page",
                "PAR1xxxx -> Parquet"
            })
    void shouldStopAndNameTheCause(String file, String words) {
        assertRefused(bars(file), "X.csv", words);
    }

    @Test
    void shouldObeyTheFlagsThatTheMessagesName() {
        assertThat(closes(bars(
                        "a:b:c / 1:10.5:2024-01-30 / 2:11.25:2024-01-31",
                        "--separator",
                        ":",
                        "--time-column",
                        "c",
                        "--column",
                        "b",
                        "--symbol",
                        "X")))
                .isEqualTo(TWO_DAYS);
        assertThat(closes(bars("date,price / when,X / 2024-01-30,10.5 / 2024-01-31,11.25", "--header-line", "2")))
                .isEqualTo(TWO_DAYS);
        assertThat(closes(bars(
                        "date,price / 2024-01-30,10.5 / 2024-01-30,9 / 2024-01-31,11.25", "--duplicates", "first")))
                .isEqualTo(TWO_DAYS);
        assertThat(closes(bars(
                        "who,date,price / X,2024-01-30,10.5 / Y,2024-01-30,9 / X,2024-01-31,11.25",
                        "--symbol-column",
                        "who",
                        "--symbol",
                        "X")))
                .isEqualTo(TWO_DAYS);
        CommandResult lenient =
                bars("date,price / 2024-01-29,oops / 2024-01-30,10.5 / never,1 / 2024-01-31,11.25", "--skip-bad-rows");
        assertThat(closes(lenient)).isEqualTo(TWO_DAYS);
        assertThat(lenient.err()).contains("2 used, 2 skipped (2 unreadable, from line 2)");
    }

    @Test
    void shouldRefuseRowsPastTheLimits() {
        assertRefused(bars("date,price / 2024-01-30," + "1".repeat(1_100_000)), "line 2", "1,000,000 characters");
        assertRefused(bars("date,price / 2024-01-30,1" + ",".repeat(20_000)), "line 2", "20,000 columns");
        assertRefused(bars("symbol,date,price / " + "A".repeat(200) + ",2024-01-30,1"), "line 2", "128");
        assertRefused(bars("{\"a\":".repeat(100) + "1" + "}".repeat(100)), "line 1", "nested");
    }

    @Test
    void shouldNotMergeTheTicksOfSymbolsInAColumnWithAnUnknownName() {
        String file = "time,root,price / " + "1706572801,A,100 / 1706572801,B,102 / ".repeat(4);
        assertRefused(bars(file), "'root'", "--symbol-column");
        assertThat(closes(bars(file, "--symbol-column", "root")))
                .containsExactly("A 2024-01-30 100", "B 2024-01-30 102");
        assertThat(closes(bars(file, "--symbol-column", "none"))).containsExactly("X 2024-01-30 102");
    }

    @Test
    void shouldNameAColumnPickedFromAWideFileByItsHeader() {
        assertThat(closes(bars("date,market,top / 2024-01-30,1,2", "--column", "market")))
                .containsExactly("market 2024-01-30 1");
    }

    @Test
    void shouldPointOutSymbolsThatLookAlike() {
        assertThat(bars("symbol,date,price / etf,2024-01-30,1 / ETF,2024-01-31,2")
                        .err())
                .contains("etf and ETF look alike");
    }

    @Test
    void shouldSayInOneLineWhatItUnderstood() {
        assertThat(bars("Data;Último;Vol. / 31/01/2024;11,25;1K / 30/01/2024;-;2K / 29/01/2024;10,5;2K")
                        .err()
                        .strip())
                .endsWith(
                        "X.csv: X as bars of 1d; time 'Data' (day first, UTC, newest first), price 'Último', volume 'Vol.',"
                                + " decimal comma; 2 used, 1 skipped (1 with no price, on line 3).");
    }
}
