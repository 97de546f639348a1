package dev.foreshock.cli;

import dev.foreshock.backtest.Backtest;
import dev.foreshock.backtest.BacktestFindings;
import dev.foreshock.backtest.BacktestSummary;
import dev.foreshock.input.PriceFile;
import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "backtest", description = "Shows what the forecaster would have published on a file, and scores it.")
final class BacktestCommand implements Callable<Integer> {
    private static final int BAR_WIDTH = 80;

    @Parameters(paramLabel = "FILE", description = "CSV or JSON lines, perhaps gzipped; - for standard input.")
    private Path path;

    @Option(
            names = "--output",
            paramLabel = "DIR",
            required = true,
            description = "The folder for the records, summary.json and report.html.")
    private Path output = Path.of("");

    @Option(names = "--summary-only", description = "Write summary.json and report.html alone, and no records.")
    private boolean summaryOnly;

    @Mixin
    private FileOptions file;

    @Mixin
    private SettingsOptions options;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        PrintWriter err = spec.commandLine().getErr();
        List<BacktestSummary> summaries;
        try (PriceFile prices = file.open(path, options.load(), err)) {
            Settings settings = prices.modelSettings(err::println);
            try (ProgressBar progress = progress(Backtest.steps(prices, settings), err)) {
                summaries = Backtest.run(
                        prices, settings, String.valueOf(path.getFileName()), output, !summaryOnly, progress::step);
            }
        } catch (IOException e) {
            throw new FailureException("Cannot write to " + output + " (" + e.getMessage()
                    + "). Give --output a writable folder with free space.");
        }
        PrintWriter out = spec.commandLine().getOut();
        summaries.forEach(summary -> out.println(summary.symbol() + ": " + BacktestFindings.of(summary)));
        out.println("The report is " + output.resolve("report.html"));
        return 0;
    }

    /** A terminal gets one line that is redrawn, and a log a line now and then. */
    @SuppressWarnings("SystemConsoleNull") // Where a JDK always has a console, a log merely gets the redrawn line.
    private static ProgressBar progress(long bars, PrintWriter err) {
        boolean terminal = System.console() != null;
        return new ProgressBarBuilder()
                .setTaskName("Bars")
                .setInitialMax(bars)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(terminal ? 200 : 10_000)
                .setConsumer(
                        new DelegatingProgressBarConsumer(
                                line -> err.append(line)
                                        .append(terminal ? '\r' : '\n')
                                        .flush(),
                                BAR_WIDTH) {
                            @Override
                            public void close() {
                                err.append(terminal ? "\n" : "").flush();
                            }
                        })
                .build();
    }
}
