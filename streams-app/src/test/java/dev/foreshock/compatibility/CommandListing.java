package dev.foreshock.compatibility;

import dev.foreshock.cli.Main;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Lists each command with every spelling of its flags, and its positional parameters. */
final class CommandListing {
    /** An arity such as 1..* is listed up to this many values. */
    private static final int MOST_LISTED_VALUES = 3;

    private final List<String> lines = new ArrayList<>();

    private CommandListing() {}

    static List<String> lines() {
        CommandLine root = new CommandLine(Main.class);
        CommandListing listing = new CommandListing();
        listing.addCommand(root.getCommandName(), root);
        return listing.lines;
    }

    private void addCommand(String name, CommandLine command) {
        lines.add(name);
        for (OptionSpec option : command.getCommandSpec().options()) {
            for (String flag : option.names()) {
                addArgument(name + " " + flag, option);
            }
        }
        for (PositionalParamSpec parameter : command.getCommandSpec().positionalParameters()) {
            addArgument(name + " <parameter " + (parameter.index().min() + 1) + ">", parameter);
        }
        command.getSubcommands().forEach((word, subcommand) -> addCommand(name + " " + word, subcommand));
    }

    /** Each accepted number of values has a line of its own, so that a wider arity passes and a narrower one fails. */
    private void addArgument(String name, ArgSpec argument) {
        int least = argument.arity().min();
        int most = Math.min(argument.arity().max(), Math.max(least, MOST_LISTED_VALUES));
        IntStream.rangeClosed(least, most).forEach(count -> lines.add(name + " takes " + count));
        if (!argument.splitRegex().isEmpty()) {
            lines.add(name + " splits at '" + argument.splitRegex() + "'");
        }
    }
}
