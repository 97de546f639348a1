package dev.foreshock.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.cli.CommandResult;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that hold more than one plain table: archives, wrapped JSON, and text with several tables. */
class ContainersTest extends PriceFileCase {
    private static final String TABLE = "Date,Close\n2024-01-30,10.5\n2024-01-31,11.25\n";
    private static final String OTHER = "Date,Close\n2024-01-30,7\n2024-01-31,8\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'ticker':'Z','results':[{'c':10.5,'t':1706572800000},{'c':11.25,'t':1706659200000}],'status':'OK'}",
                "{ / 'errors':[{'code':0}], / 'a':{'b':[ / [1706572800,10.5], / [1706659200,11.25]]} / }",
                "{'prices':[[1706572800,10.5],[1706659200,11.25]],'total_volumes':[[1706572800,7],[1706659200,8]]}",
                "{'data':[['2024-01-30',1,10.5],['2024-01-31',2,11.25]],'column_names':['Date','Open','Close']}",
                "{'Series':{'2024-01-31':{'4. close':'11.25'},'2024-01-30':{'4. close':'10.5'}}}",
                "{'2024-01-30':10.5,'2024-01-31':11.25}",
                "[{'time':'2024-01-30','bid':{'price':10},'ask':{'price':11}},{'time':'2024-01-31','bid':{'price':11},'ask':{'price':11.5}}]",
                "// closes / [['2024-01-30',10.5], / ['2024-01-31',11.25]]",
                "Daily closes / [{'date':'2024-01-30','close':10.5}, / {'date':'2024-01-31','close':11.25},]",
                "```json / [['2024-01-30',10.5],['2024-01-31',11.25]] / ```"
            })
    void shouldFindTheRowsInJson(String json) {
        assertThat(closes(bars(json.replace('\'', '"')))).isEqualTo(TWO_DAYS);
    }

    @Test
    void shouldSayWhatIsWrongWithJsonAndAskWhichOfTwoArraysToRead() {
        assertRefused(bars("{\"t\":[1706572800,1706659200],\"c\":[1,2]}"), "no array of rows");
        assertRefused(bars("# note / {\"rows\":[[1706572800,1], / [17066"), "line 3", "cut short");
        String two = "{\"A\":[[1706572800,7],[1706659200,8]],\"B\":[[1706572800,10.5],[1706659200,11.25]]}";
        assertRefused(bars(two), "'A', 'B'", "--table");
        assertThat(closes(bars(two, "--table", "B"))).isEqualTo(TWO_DAYS);
    }

    @Test
    void shouldLeaveOutOnlyTheWildRowOfJsonOnOneLine() {
        CommandResult run =
                bars("[[1706572801,100],[1706572802,100.1],[1606572803,100],[1706572804,100],[1706572805,100.2]]");
        assertThat(run.err()).contains("4 used, 1 skipped (1 with a wild time, on line 3)");
    }

    @Test
    void shouldReadTheOneTableInAZipAndAskWhichOfTwo() throws IOException {
        String note = "Gap of 61 s found after 20240101170100.0 or 5\nGap of 71 s found after 20240101180100 or 5\n";
        CommandResult run = bars(zip("note.txt", note, "licence.pdf", "%PDF-1.4", "a.csv", TABLE));
        assertThat(closes(run)).isEqualTo(TWO_DAYS);
        assertThat(run.err()).contains("file 'a.csv' of 3");

        byte[] two = zip("a.csv", OTHER, "b.csv", TABLE);
        assertRefused(bars(two), "'a.csv', 'b.csv'", "--table");
        assertThat(closes(bars(two, "--table", "b.csv"))).isEqualTo(TWO_DAYS);
        assertThat(closes(bars(two, "--table", "2"))).isEqualTo(TWO_DAYS);
        assertRefused(bars(two, "--table", "c.csv"), "no file 'c.csv'");
        assertRefused(bars(TABLE, "--table", "2"), "--header-line");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\nSecond\n" + OTHER,
                "Second\n" + OTHER,
                "\n" + OTHER,
                "Year,Count\n2023,7\n2024,8\n",
                "Close,Date\n7,2024-02-01\n8,2024-02-02\n"
            })
    void shouldReadTheFirstTableAndSayWhereTheNextStarts(String more) {
        for (CommandResult run : List.of(bars(TABLE + more), bars(TABLE + more, "--skip-bad-rows"))) {
            assertThat(closes(run)).isEqualTo(TWO_DAYS);
            assertThat(run.err()).contains("2 in later tables");
            String line = run.err().replaceFirst("(?s).*--header-line (\\d+).*", "$1");
            assertThat(closes(bars(TABLE + more, "--header-line", line)))
                    .hasSize(2)
                    .last()
                    .asString()
                    .endsWith(" 8");
        }
    }

    @Test
    void shouldReadOnWhereTheSameTableGoesOn() {
        String more = "Date,Close\n2024-02-01,11\n";
        assertThat(rows(bars(TABLE + "\n" + more))).hasSize(3);
        assertThat(rows(bars(TABLE + "Page two\n" + more, "--skip-bad-rows"))).hasSize(3);
    }
}
