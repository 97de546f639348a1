package dev.foreshock.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.ExitCode;

/** Turns SIGTERM and Ctrl-C into an interrupt of a command, and holds the JVM until the command has cleaned up. */
final class StopSignal {
    private static final long PATIENCE_SECONDS = 25;

    private final Thread command = Thread.currentThread();
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean received;

    /** Work that goes on until it is interrupted. */
    interface Work {
        void run() throws InterruptedException;
    }

    private StopSignal() {}

    /** Does the work on this thread, and returns the exit status. */
    static int runUntilStopped(Work work) {
        StopSignal signal = new StopSignal();
        Runtime.getRuntime().addShutdownHook(new Thread(signal::stop, "foreshock-stop"));
        try {
            work.run();
        } catch (InterruptedException e) {
            // The ordinary end.
        } catch (RuntimeException | LinkageError e) {
            // Libraries report an interrupt or a shutdown in many ways, and none is news to whoever sent the signal.
            if (!signal.received) {
                throw e;
            }
        } finally {
            signal.finished.countDown();
        }
        return ExitCode.OK;
    }

    private void stop() {
        if (finished.getCount() == 0) {
            return;
        }
        received = true;
        command.interrupt();
        try {
            finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
