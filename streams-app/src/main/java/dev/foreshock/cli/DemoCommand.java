package dev.foreshock.cli;

import dev.foreshock.settings.FailureException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "demo", description = "Runs a broker, the forecaster and the dashboard.")
final class DemoCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new FailureException("The demo command is not built yet.");
    }
}
