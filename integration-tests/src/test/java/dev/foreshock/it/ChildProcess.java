package dev.foreshock.it;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** A child process whose output goes to files. Closing it kills it. */
public final class ChildProcess implements AutoCloseable {
    /** Generous, for a loaded machine. No test passes or fails by speed. */
    public static final Duration PATIENCE = Duration.ofSeconds(150);

    public static final Path ROOT = Path.of(System.getProperty("project.root"));

    static final String USUAL_HEAP = "512m";

    private final Process process;
    private final Path out;
    private final Path err;

    private ChildProcess(Path folder, List<String> command, Map<String, String> environment) {
        try {
            out = Files.createTempFile(folder, "out", ".txt");
            err = Files.createTempFile(folder, "err", ".txt");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment()
                    .keySet()
                    .removeIf(name -> name.startsWith("FORESHOCK_") && !name.equals("FORESHOCK_LOG"));
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Starts an outside tool in a folder. */
    public static ChildProcess start(Path folder, String... command) {
        return new ChildProcess(folder, List.of(command), Map.of());
    }

    /** Starts the packaged product through its launcher, with its temporary files in the folder. */
    public static ChildProcess foreshock(Path folder, List<String> arguments) {
        return foreshock(folder, USUAL_HEAP, arguments);
    }

    static ChildProcess foreshock(Path folder, String heap, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(ROOT.resolve("foreshock").toString()));
        command.addAll(arguments);
        String java = "-Xmx" + heap + " -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Djava.io.tmpdir=" + folder;
        return new ChildProcess(folder, command, Map.of("FORESHOCK_NO_BUILD", "1", "FORESHOCK_JAVA_OPTS", java));
    }

    /** Gives it the text as its whole standard input. */
    public ChildProcess input(String text) {
        try (OutputStream in = process.getOutputStream()) {
            in.write(text.getBytes(StandardCharsets.UTF_8));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String out() {
        return read(out);
    }

    public String err() {
        return read(err);
    }

    /** Waits for it to end, and gives its exit status. */
    public int status() {
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(50)).until(() -> !process.isAlive());
        return process.exitValue();
    }

    /** Waits for it to end well. */
    public ChildProcess succeed() {
        if (status() != 0) {
            throw new AssertionError("Exit status " + status() + ":\n" + err());
        }
        return this;
    }

    /** Waits for a condition, and fails with the program's messages if the program ends first or time runs out. */
    public void awaitThat(String what, BooleanSupplier condition) {
        try {
            await().atMost(PATIENCE).pollInSameThread().until(() -> {
                boolean alive = process.isAlive();
                boolean met = condition.getAsBoolean();
                if (!met && !alive) {
                    throw new IllegalStateException("It ended with status " + process.exitValue());
                }
                return met;
            });
        } catch (RuntimeException e) {
            throw new AssertionError("Waited in vain for " + what + ". Standard error:\n" + err(), e);
        }
    }

    /** Sends SIGTERM, and gives the exit status. */
    public int stop() {
        process.destroy();
        return status();
    }

    /** Sends SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly();
        status();
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
