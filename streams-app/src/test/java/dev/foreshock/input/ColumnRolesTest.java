package dev.foreshock.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.cli.CommandResult;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The role of each column, where the header is missing, unusual or wrong. */
class ColumnRolesTest extends PriceFileCase {
    private final MadeUpBars days = MadeUpBars.daily(120);
    private final MadeUpBars minutes = MadeUpBars.fiveMinutes();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Date,Open,High,Low,Close,Volume      | {date},{HH:mm},{o},{h},{l},{c},{v}
            Date,Open,High,Low,Close,Volume      | {yyyyMMdd},{HHmmss},{o},{h},{l},{c},{v}
            Date,Open,High,Low,Close,Volume      | {n},{iso},{o},{h},{l},{c},{v}
            Date,Open,High,Low,Close,Volume      | {iso},{o},{h},{l},{c},{c*0.9},{v}
            Date,Open,High,Low,Close,Volume      | {iso},{o},{h},{l},{c},{v},0
            Date,Time,Open,High,Low,Close,Volume | {iso},{o},{h},{l},{c},{v}
            Date,Open,High,Low,Close,Volume      | {iso},{o},{l},{h},{c},{v}
            time,volume,mid_o,mid_h,mid_l,mid_c  | {iso},{v},{o},{h},{l},{c}
            Date,Open,High,Low,Close,Volume,     | {date},{HH:mm},{o},{h},{l},{c},{v}
            t,o,h,l,c,v                          | {ms},{o},{h},{l},{c},{v}
            Pvm,Avaus,Ylin,Alin,Loppu,Volume     | {iso},{o},{h},{l},{c},{v}
            Date,Series,Open,High,Low,Close,Vol  | {iso},EQ,{o},{h},{l},{c},{v}
            ''                                   | {ms},{o},{c},{h},{l},{v}
            ''                                   | {ms},{c},{h},{l},{o},{v}
            ''                                   | {id},{ms},{o},{h},{l},{c},{v}
            ''                                   | {yyyyMMdd},{Hmm},{o},{h},{l},{c},{v}
            """)
    void shouldFindTheWholeBar(String header, String row) {
        assertThat(rows(bars(minutes.file(header, row)))).isEqualTo(minutes.printed());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                | {ms},{id},sell,{c},{v}
            ''                                | {ms},{n},{c},{v}
            ''                                | {ms},7001,{c},{v}
            ''                                | {id},{ms},{v},{c}
            ''                                | {ms},{c},{c*0.999},{c*1.001},{v}
            ''                                | {ms},{c*0.999},{c*1.001},{c},{v}
            time,seq,X                        | {ms},{id},{c}
            time,id,p,q                       | {ms},{id},{c},{v}
            Date,Close,                       | {iso},{c},{o}
            time,value,rate                   | {ms},{n},{c}
            Date,Close                        | {iso},{c},{v}
            Date,Close                        | {iso},{v},{c}
            Date,Close,AdjustmentClose        | {iso},{c*2},{c}
            Date,Close,Close (adjusted)       | {iso},{c*2},{c}
            Date,Close,Unadjusted Close       | {iso},{c},{c*2}
            Ticker,DlyCalDt,DlyPrc,DlyHigh    | X,{iso},{c},{h}
            Ticker,Date,PREV_CLS,CLOSING_PRC  | X,{iso},{o},{c}
            Date,Open,High,Low,Close          | {iso},{o*2},{h*2},{l*2},{c}
            Date,year,day,X                   | {iso},{yyyy},{d},{c}
            Date,Close,exdate,dividend        | {iso},{c},{date},0.2
            """)
    void shouldFindTheClose(String header, String row) {
        assertThat(closes(bars(minutes.file(header, row)))).isEqualTo(minutes.closes("X"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Date,Close               | {date},{o},{c}             | --column 2 or --column 3 | 3
            Date,Open,High,Low,Close | {date},{o},{c},{h},{l}     | the close is 'High'      | High
            ''                       | {date},{o},{h},{l},{c},{c*0.9} | --column 5 or --column 6 | 5
            Date,Close,Adj Close     | {date},{c},-inf            | in 'Adj Close' is not    | Close
            """)
    void shouldStopWithAdviceThatLeadsToTheClose(String header, String row, String words, String column) {
        String file = days.file(header, row);
        assertRefused(bars(file), words, "--column " + column);
        assertThat(closes(bars(file, "--column", column))).isEqualTo(days.closes("X"));
    }

    @Test
    void shouldNotTakeANumericCodeForASeries() {
        assertThat(closes(bars(days.file("PERMNO,Date,Quote", "10001,{date},{c}"))))
                .isEqualTo(days.closes("10001"));
    }

    @Test
    void shouldNotTakeHalfOfAnUnquotedNumberForAColumn() {
        assertRefused(bars(days.file("Date,Close", "{date},4,{c}")), "line 2", "may be one number");
    }

    @Test
    void shouldStopAtARowWhoseCellsHaveSlippedAndNameAnyOtherShortRow() {
        String file = days.file(MadeUpBars.HEADER, MadeUpBars.ROW);
        assertRefused(bars(file + "\n2024-03-04,120,121,120.5,5000"), "line 22", "5 cells for 6 columns");
        assertThat(bars(file + "\n2024-03-04,120,121,119,120.5").err())
                .contains("warning: line 22: the row has more or fewer cells");
    }

    @Test
    void shouldKeepACounterThatIsTheOnlyPriceAndSaySo() {
        CommandResult run = bars(days.file("Date,Close,Volume", "{date},{n},{v}"));
        assertThat(closes(run)).isEqualTo(days.rows("X {date} {n}"));
        assertThat(run.err()).contains("warning: 'Close' only counts");
        assertThat(rows(bars(days.file("Date,CPI,Gold", "{date},{n},{c}")))).hasSize(2 * MadeUpBars.COUNT);
    }

    @Test
    void shouldPassOverIdsThatRepeatAndSaySo() {
        CommandResult run = bars(minutes.file("", "{ms},{id},{c},{v} / {ms},{id},{c},7"));
        assertThat(closes(run)).isEqualTo(minutes.closes("X"));
        assertThat(run.err()).contains("warning: column 2 only counts");
    }

    @Test
    void shouldStopAtACloseOfZerosBesideARealRange() {
        assertRefused(bars(days.file(MadeUpBars.HEADER, "{date},{o},{h},{l},0,{v}")), "'Close' holds only zeros");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A,,,B, / Date,PX_LAST,,Date,PX_LAST | {date},{c},,20{yy-MM-dd},{c*3}
            A,,B,                               | {date},{c},20{yy-MM-dd},{c*3}
            Date,A,Date.1,B                     | {date},{c},20{yy-MM-dd},{c*3}
            Date,A,B date,B                     | {date},{c},20{yy-MM-dd},{c*3}
            """)
    void shouldGiveEachSeriesTheDatesOnItsLeft(String header, String row) {
        MadeUpBars months = MadeUpBars.monthly();
        List<String> expected = new ArrayList<>(months.closes("A"));
        expected.addAll(months.rows("B 20{yy-MM-dd} {c*3}"));
        assertThat(closes(bars(months.file(header, row)))).isEqualTo(expected);
    }

    @Test
    void shouldAllowOneOfTwoTablesSideBySideToBeShorter() {
        assertThat(closes(bars("Date,A,Date,B / 2024-01-29,1,2024-01-30,5 / ,,2024-01-31,6")))
                .containsExactly("A 2024-01-29 1", "B 2024-01-30 5", "B 2024-01-31 6")
                .isEqualTo(closes(bars("Date,A,Date,B / 45320,1,45321,5 / ,,45322,6")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"DAL,DAY,DE", "AAPL,PX,MSFT", "TS,ID,IBM", "VOL,KO,PEP"})
    void shouldTakeTickersThatLookLikeHeadersAsSymbols(String tickers) {
        CommandResult run = bars(days.file("Date," + tickers, "{date},{c},{o*3},{h*0.3}"));
        assertThat(rows(run)).hasSize(3 * MadeUpBars.COUNT);
        assertThat(run.err()).contains(tickers.replace(",", ", ") + " as bars");
    }

    @Test
    void shouldNotTakeFourOrderedSeriesForABar() {
        assertThat(bars(days.file("Date,y1,y2,y5,y10", "{date},{c},{c*1.02},{c*1.04},{c*1.06}"))
                        .err())
                .contains("y1, y2, y5, y10 as bars");
        assertThat(bars(days.file("Date,O,H,L,C", "{date},{c},{o*0.5},{h*3},{l*2}"))
                        .err())
                .contains("O, H, L, C as bars");
    }

    @ParameterizedTest
    @ValueSource(strings = {",($/bbl),($/troy oz)", ",USD,EUR", "Unit,barrels,ounces", ",tonnes,tonnes"})
    void shouldTakeTheNamesRatherThanTheUnitsBelowThem(String units) {
        assertThat(closes(bars(",Oil,Gold / " + units + " / 2019M01,…,1500 / 2019M02,65,:")))
                .containsExactly("Gold 2019-01-01 1500", "Oil 2019-02-01 65");
    }

    @Test
    void shouldTakeANumberForTheTimeColumnAsItsPlace() {
        String file = "1000,50,3 / 61000,51,1 / 121000,202001,2 / 181000,53,2";
        assertThat(closes(bars(
                        file, "--time-column", "1", "--time-format", "ms", "--column", "2", "--set", "bar.spike=0")))
                .hasSize(4)
                .startsWith("X 1970-01-01 50");
    }

    @Test
    void shouldAccountForEveryColumn() {
        assertThat(bars(days.file("unix,Date,Close,Last,RSI,Note,Spare", "{rounded},{date},{c},{o},{v},ok,"))
                        .err())
                .contains(
                        "time 'Date'",
                        "price 'Close'",
                        "left out: 'unix' (rounded), 'Last' (not needed), 'RSI' (no known role), 'Note' (text), 'Spare' (empty)");
    }
}
