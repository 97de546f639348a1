package dev.foreshock.cli;

import dev.foreshock.settings.FailureException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "bars", description = "Prints a file as it was understood.")
final class BarsCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new FailureException("The bars command is not built yet.");
    }
}
