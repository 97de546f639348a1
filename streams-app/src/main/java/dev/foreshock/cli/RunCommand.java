package dev.foreshock.cli;

import dev.foreshock.settings.Settings;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "run", description = "Runs the forecaster and its dashboard until it is stopped.")
final class RunCommand implements Callable<Integer> {
    @Option(
            names = "--embedded",
            description = "Also runs a Kafka broker, on loopback at embedded.port, that keeps its topics in data.dir.")
    private boolean embedded;

    @Mixin
    private SettingsOptions options;

    @Override
    public Integer call() {
        Settings settings = options.load();
        RunningService unstarted = new RunningService(settings, embedded);
        return StopSignal.runUntilStopped(() -> {
            try (DataFolder folder = DataFolder.open(settings);
                    RunningService service = unstarted) {
                service.start(folder);
                while (true) {
                    service.throwIfFailedWithin(Duration.ofDays(1));
                }
            }
        });
    }
}
