package dev.foreshock.cli;

import dev.foreshock.settings.FailureException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "reset", description = "Makes a series start afresh.")
final class ResetCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new FailureException("The reset command is not built yet.");
    }
}
