package dev.foreshock.cli;

import dev.foreshock.settings.FailureException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "tail", description = "Prints a topic as JSON lines.")
final class TailCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new FailureException("The tail command is not built yet.");
    }
}
