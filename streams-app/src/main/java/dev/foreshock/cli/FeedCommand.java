package dev.foreshock.cli;

import dev.foreshock.settings.FailureException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "feed", description = "Sends an exchange's live trades to the running forecaster.")
final class FeedCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new FailureException("The feed command is not built yet.");
    }
}
