package dev.foreshock.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReportTest {
    private static final String MARKUP = "'></script><img src=x onerror=alert(1)>";
    private static final List<Instant> TIMES = List.of(Instant.ofEpochMilli(-1000), Instant.ofEpochMilli(2000));

    @Test
    void shouldKeepEveryStringAsText() {
        String html = new HtmlReport(MARKUP, MARKUP)
                .section(MARKUP)
                .section(MARKUP)
                .section(MARKUP)
                .text(MARKUP)
                .table(MARKUP, MARKUP, List.of(MARKUP), List.of(List.of(MARKUP)))
                .chart(ReportChart.overCategories(MARKUP, List.of(MARKUP))
                        .explained(MARKUP)
                        .bars(MARKUP, new double[] {1}))
                .html();

        assertThat(html).doesNotContain("<img").contains("&#39;&gt;&lt;/script&gt;&lt;img src=x");
    }

    @Test
    void shouldLoadNothingFromElsewhere() {
        String html = new HtmlReport("Title", "").html();

        assertThat(html).contains("uPlot", "class Chart").doesNotContainPattern("(?m)^import |<script src|@import");
    }

    @Test
    void shouldLeaveGapsForValuesThatAreNotFinite() {
        ReportChart chart = ReportChart.overTime("Price", TIMES).line("Close", new double[] {Double.NaN, 1.0 / 3});

        assertThat(chart.spec().at("/layers/0/values")).hasToString("[null,0.33333333]");
        assertThat(chart.spec().get("x")).hasToString("[-1000,2000]");
    }

    @Test
    void shouldRefuseALayerOfAnotherLength() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ReportChart.overTime("Price", TIMES).line("Close", new double[3]))
                .withMessageContaining("3 values for 2 positions");
    }

    @Test
    void shouldAlignOnlyColumnsOfNumbersRight() {
        String html = new HtmlReport("Title", "")
                .table("", "", List.of("Name", "Skill", "Verdict"), List.of(List.of("A", "-0.02 ± 0.01", "none")))
                .html();

        assertThat(html).contains("<td>A</td><td class=\"number\">-0.02 ± 0.01</td><td>none</td>");
    }
}
