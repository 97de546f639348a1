package dev.foreshock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. The exit status is 0, 1 for a failure, and 2 for bad usage or input. */
@Command(
        name = "foreshock",
        description = "Streaming price forecasts, predictability signals and bubble alerts.",
        mixinStandardHelpOptions = true,
        versionProvider = Main.VersionProvider.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        usageHelpAutoWidth = true,
        subcommands = {
            DemoCommand.class,
            RunCommand.class,
            ReplayCommand.class,
            FeedCommand.class,
            TailCommand.class,
            ResetCommand.class,
            BarsCommand.class,
            FitCommand.class,
            BacktestCommand.class,
            BubblesCommand.class,
            SimulateCommand.class,
            CommandLine.HelpCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        StandardOutput results = new StandardOutput();
        PrintWriter out = new PrintWriter(new BufferedWriter(new OutputStreamWriter(results, UTF_8)), true);
        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true);
        int status = run(out, err, args);
        results.writeFailure().ifPresent(reason -> err.println("foreshock: The output is incomplete: " + reason + "."));
        System.exit(results.writeFailure().isPresent() ? ExitCode.SOFTWARE : status);
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            return new CommandLine(new Main())
                    .setOut(out)
                    .setErr(err)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false)
                    .setParameterExceptionHandler((usageError, ignored) -> explainUsage(usageError, args.length == 0))
                    .setExecutionExceptionHandler((failure, command, ignored) -> explain(failure, err))
                    .execute(args);
        } catch (OutOfMemoryError e) {
            err.println("foreshock: Out of memory. Give Java more, as in FORESHOCK_JAVA_OPTS=-Xmx4g.");
            return ExitCode.SOFTWARE;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int explainUsage(ParameterException usageError, boolean noArguments) {
        CommandLine command = usageError.getCommandLine();
        PrintWriter err = command.getErr();
        if (noArguments) {
            command.usage(err);
            return ExitCode.USAGE;
        }
        // An unmatched key=value may be a password given without --set, so its value is masked.
        err.println(
                "foreshock: " + String.valueOf(usageError.getMessage()).replaceAll("(?s)('[\\w.-]+=).*'", "$1...'"));
        UnmatchedArgumentException.printSuggestions(usageError, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    private static int explain(Exception failure, PrintWriter err) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException || cause instanceof FailureException) {
                err.println("foreshock: " + cause.getMessage());
                return cause instanceof InputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
            }
        }
        if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            err.println("foreshock: Reading or writing failed: " + failure.getMessage());
        } else {
            err.println("foreshock: This is a bug in Foreshock. Please report it with the lines below.");
            failure.printStackTrace(err);
        }
        return ExitCode.SOFTWARE;
    }

    static final class VersionProvider implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"foreshock " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
