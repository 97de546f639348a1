package dev.foreshock.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.ExitCode;

/** Turns SIGTERM and Ctrl-C into an interrupt of a command, and holds the JVM until the command has cleaned up. */
final class StopSignal {
    private static final long SHUTDOWN_TIMEOUT_SECONDS = 25;

    private final Thread command = Thread.currentThread();
    private final CountDownLatch finished = new CountDownLatch(1);
    private volatile boolean received;

    /** A task that runs until its thread is interrupted. */
    interface InterruptibleTask {
        void run() throws InterruptedException;
    }

    private StopSignal() {}

    /** Runs the task on this thread, and returns the exit status. */
    static int runUntilStopped(InterruptibleTask task) {
        StopSignal signal = new StopSignal();
        Runtime.getRuntime().addShutdownHook(new Thread(signal::stop, "foreshock-stop"));
        try {
            task.run();
        } catch (InterruptedException e) {
            // An interrupt is the normal way for the task to end.
        } catch (RuntimeException | LinkageError e) {
            // Libraries turn an interrupt or a JVM shutdown into many kinds of exception. After a stop signal, these
            // are expected and are not reported.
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
            finished.await(SHUTDOWN_TIMEOUT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
