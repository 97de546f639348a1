package dev.foreshock.cli;

import dev.foreshock.settings.FailureException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "backtest", description = "Scores the forecaster on a file.")
final class BacktestCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new FailureException("The backtest command is not built yet.");
    }
}
