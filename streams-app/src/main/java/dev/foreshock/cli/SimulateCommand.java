package dev.foreshock.cli;

import dev.foreshock.settings.FailureException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "simulate", description = "Writes paths of a model.")
final class SimulateCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new FailureException("The simulate command is not built yet.");
    }
}
