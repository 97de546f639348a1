package dev.foreshock.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Shows the progress of a long command on standard error. */
final class ProgressBars {
    private static final int BAR_WIDTH = 80;

    private ProgressBars() {}

    /** A terminal gets one line that is redrawn, and a log a line now and then. */
    @SuppressWarnings("SystemConsoleNull") // Where a JDK always has a console, a log merely gets the redrawn line.
    static ProgressBar open(String task, long steps, PrintWriter err) {
        boolean terminal = System.console() != null;
        return new ProgressBarBuilder()
                .setTaskName(task)
                .setInitialMax(steps)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(terminal ? 200 : 10_000)
                .setConsumer(
                        new DelegatingProgressBarConsumer(
                                line -> err.append(line)
                                        .append(terminal ? '\r' : '\n')
                                        .flush(),
                                BAR_WIDTH) {
                            @Override
                            public void close() {
                                err.append(terminal ? "\n" : "").flush();
                            }
                        })
                .build();
    }
}
