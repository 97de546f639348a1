package dev.foreshock.cli;

import dev.foreshock.backtest.Backtest;
import dev.foreshock.backtest.BacktestFindings;
import dev.foreshock.backtest.BacktestSummary;
import dev.foreshock.input.PriceHistory;
import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import me.tongfei.progressbar.ProgressBar;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "backtest", description = "Shows what the forecaster would have published on files, and scores it.")
final class BacktestCommand implements Callable<Integer> {

    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Files of prices, folders of them, or - for standard input.")
    private List<Path> paths;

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
        try (PriceHistory prices = file.openAll(paths, options.load(), err)) {
            Settings settings = prices.modelSettings(err::println);
            try (ProgressBar progress =
                    ProgressBars.open("Bars", Backtest.steps(prices, settings, err::println), err)) {
                summaries = Backtest.run(prices, settings, title(), output, !summaryOnly, progress::step);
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

    private String title() {
        String first = String.valueOf(paths.get(0).toAbsolutePath().normalize().getFileName());
        return paths.size() == 1 ? first : first + " and " + (paths.size() - 1) + " more";
    }
}
