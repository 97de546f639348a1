package dev.foreshock.cli;

import dev.foreshock.settings.FailureException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "replay", description = "Sends a file's ticks or bars to the running forecaster.")
final class ReplayCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new FailureException("The replay command is not built yet.");
    }
}
