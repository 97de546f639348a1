package dev.foreshock.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.it.ChildProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reports of backtest and fit, in a frame of a phone's width, since a headless window cannot be so narrow. */
@Tag("faults")
class ReportLayoutIT {
    private static final String SYMBOL = "A_LONG_NAME_WITH_NO_PLACE_AT_WHICH_A_LINE_COULD_BREAK";

    /** Finds text that reaches past the edge of its cell or its card, or of the page. */
    private static final String CUT_OFF = """
            const cutOff = [];
            const texts = document.createTreeWalker(document.querySelector('main'), NodeFilter.SHOW_TEXT);
            while (texts.nextNode()) {
              const text = texts.currentNode;
              const range = document.createRange();
              range.selectNode(text);
              const edges = ['td', '.card', 'html']
                .map((holder) => text.parentElement.closest(holder)?.getBoundingClientRect().right ?? Infinity);
              if (range.getBoundingClientRect().right > Math.min(...edges) + 1) cutOff.push(text.data);
            }
            return cutOff;""";

    @TempDir
    Path folder;

    @Test
    void shouldCutNothingOffOnAPhoneAndKeepColumnsOnAWideScreen() throws IOException {
        try (Chromium browser = new Chromium(folder.resolve("profile"))) {
            Files.writeString(
                    folder.resolve("prices.csv"),
                    run("simulate --lags 0.8 --leads 0.9 --dof 2 --length 400 --symbols " + SYMBOL));
            run("backtest prices.csv --output . --summary-only --set window=100");
            run("fit prices.csv --report fit.html");
            assertThat(folder.resolve("report.html")).content().contains("<h3>Episodes", "What followed each episode");

            for (String report : List.of("report.html", "fit.html")) {
                List<String> cells = open(browser, report, 1200);
                assertThat(browser.texts("thead")).hasSameSizeAs(browser.texts("table"));
                for (int width : List.of(360, 390)) {
                    assertThat(open(browser, report, width)).isNotEmpty().isEqualTo(cells);
                    assertThat((List<?>) browser.driver.executeScript(CUT_OFF))
                            .as("the text of %s that is cut off at %s px", report, width)
                            .isEmpty();
                }
            }
            assertThat(browser.consoleErrors()).isEmpty();
        }
    }

    private String run(String command) {
        return ChildProcess.foreshock(folder, List.of(command.split(" ")))
                .succeed()
                .out();
    }

    /** Returns the cells that are shown with some text. */
    private List<String> open(Chromium browser, String report, int width) throws IOException {
        Path page = Files.writeString(
                folder.resolve(width + "-" + report),
                "<iframe src='%s' width='%s' height='800' scrolling='no'></iframe>".formatted(report, width));
        browser.driver.get(page.toUri().toString());
        browser.driver.switchTo().frame(0);
        browser.awaitThat("the charts", () -> browser.paintedCharts() > 0);
        return browser.texts("td:not(:empty)");
    }
}
