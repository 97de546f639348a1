package dev.foreshock.cli;

import dev.foreshock.settings.FailureException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "fit", description = "Fits one model to each symbol of a file.")
final class FitCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new FailureException("The fit command is not built yet.");
    }
}
