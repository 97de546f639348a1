package dev.foreshock.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** The outcome of one command line, run in this process. */
public record CommandResult(int status, String out, String err) {
    public static CommandResult run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new CommandResult(status, out.toString(), err.toString());
    }
}
