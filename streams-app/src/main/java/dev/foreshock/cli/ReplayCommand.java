package dev.foreshock.cli;

import dev.foreshock.input.PriceFile;
import dev.foreshock.settings.Settings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        description =
                "Sends the ticks or bars of files to the running forecaster, and waits until it has processed them.")
final class ReplayCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Files of prices, or - for standard input.")
    private List<Path> paths;

    @Option(names = "--no-wait", description = "Returns as soon as Kafka has the records.")
    private boolean noWait;

    @Mixin
    private FileOptions file;

    @Mixin
    private SettingsOptions options;

    @Spec
    private CommandSpec spec;

    /** Emits a bar file as bars and a tick file as ticks, which the forecaster aggregates by its own settings. */
    static void emitRecords(PriceFile prices, Consumer<SpecificRecord> sink) {
        if (prices.holdsBars()) {
            prices.forEachBar(sink::accept);
        } else {
            prices.forEachTick(sink::accept);
        }
    }

    @Override
    public Integer call() throws InterruptedException {
        Settings settings = options.load();
        PrintWriter err = spec.commandLine().getErr();
        List<PriceFile> files = new ArrayList<>();
        try {
            // Every file is read and checked before any record is sent.
            paths.forEach(path -> files.add(file.open(path, settings, err)));
            RecordSubmission.send(sink -> files.forEach(prices -> emitRecords(prices, sink)), settings, !noWait, err);
        } finally {
            files.forEach(PriceFile::close);
        }
        return ExitCode.OK;
    }
}
