package dev.foreshock.cli;

import dev.foreshock.fit.FitRunner;
import dev.foreshock.fit.FitSummary;
import dev.foreshock.input.PriceFile;
import dev.foreshock.report.HtmlReport;
import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "fit", description = "Fits one model to each symbol of a file.")
final class FitCommand implements Callable<Integer> {
    private enum OutputFormat {
        TEXT,
        JSON
    }

    @Parameters(
            paramLabel = "FILE",
            description = "Prices, in any layout that the bars command reads; - for standard input.")
    private Path path;

    @Mixin
    private FitOptions model;

    @Option(
            names = "--format",
            paramLabel = "text|json",
            description = "A summary (the default), or one JSON line for each symbol.")
    private OutputFormat format = OutputFormat.TEXT;

    @Option(names = "--report", paramLabel = "FILE", description = "Also writes the summary as HTML, with plots.")
    private @Nullable Path reportPath;

    @Mixin
    private FileOptions file;

    @Mixin
    private SettingsOptions settings;

    @Spec
    private CommandSpec spec;

    private int fitted;
    private int refused;

    @Override
    public Integer call() throws IOException {
        model.check(spec);
        checkReportPath();
        Settings loaded = settings.load();
        HtmlReport report = new HtmlReport("Foreshock fit", String.valueOf(path.getFileName()));
        try (PriceFile prices = file.open(path, loaded, spec.commandLine().getErr())) {
            FitRunner.run(prices, model.request(prices.symbols()), loaded, outcome -> print(outcome, report));
        }
        if (reportPath != null && fitted > 0) {
            try {
                report.write(reportPath);
            } catch (IOException e) {
                throw new FailureException(
                        "Cannot write the report " + reportPath + ". Check the folder's permissions and free space.",
                        e);
            }
            spec.commandLine().getErr().println("Wrote " + reportPath + ".");
        }
        return refused == 0 ? ExitCode.OK : ExitCode.USAGE;
    }

    private void print(FitRunner.FitOutcome outcome, HtmlReport report) {
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        FitSummary summary = outcome.summary();
        if (summary == null) {
            refused++;
            err.println("foreshock: Cannot fit " + outcome.symbol() + ". " + outcome.refusal());
            report.section(outcome.symbol() + ": not fitted").text(outcome.refusal());
            return;
        }
        if (format == OutputFormat.JSON) {
            summary.warnings().forEach(warning -> err.println(outcome.symbol() + ": " + warning));
            out.println(summary.json());
        } else {
            out.print((fitted > 0 ? "\n\n" : "") + summary.text());
            out.flush();
        }
        if (reportPath != null) {
            summary.addTo(report);
        }
        fitted++;
    }

    /** Before the fits, which may be long. */
    private void checkReportPath() throws IOException {
        if (reportPath == null) {
            return;
        }
        Path folder = reportPath.toAbsolutePath().getParent();
        if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(reportPath)) {
            throw new InputException("--report " + reportPath + " must name a file in a folder that exists.");
        }
        if (Files.exists(reportPath) && Files.exists(path) && Files.isSameFile(reportPath, path)) {
            throw new InputException("--report " + reportPath + " would overwrite the prices. Name another file.");
        }
    }
}
