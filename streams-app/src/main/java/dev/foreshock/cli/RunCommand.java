package dev.foreshock.cli;

import dev.foreshock.settings.FailureException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "run", description = "Runs the forecaster.")
final class RunCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new FailureException("The run command is not built yet.");
    }
}
