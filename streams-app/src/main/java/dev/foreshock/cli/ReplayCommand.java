package dev.foreshock.cli;

import dev.foreshock.input.PriceFile;
import dev.foreshock.replay.RecordSubmission;
import dev.foreshock.settings.Settings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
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
                "Sends the ticks or bars of files to the running forecaster as fast as it can process them, and says what"
                        + " it refused.")
final class ReplayCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Files of prices, folders of them, or - for standard input.")
    private List<Path> paths;

    @Option(
            names = "--no-wait",
            description = "Sends everything at once and returns as soon as Kafka has it. Live symbols may be delayed.")
    private boolean noWait;

    @Option(
            names = "--warm-up",
            description = "Only fills windows and filters, and publishes no forecasts or alerts for these records.")
    private boolean warmUp;

    @Mixin
    private FileOptions file;

    @Mixin
    private SettingsOptions options;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws InterruptedException {
        Settings settings = options.load();
        PrintWriter err = spec.commandLine().getErr();
        List<PriceFile> files = new ArrayList<>();
        try {
            // Every file is read and checked before any record is sent.
            List<Path> all = file.expand(paths, err);
            all.forEach(path -> files.add(file.open(path, settings, all.size() > 1, err)));
            RecordSubmission.replay(files, settings, warmUp, !noWait, err);
        } finally {
            files.forEach(PriceFile::close);
        }
        return ExitCode.OK;
    }
}
