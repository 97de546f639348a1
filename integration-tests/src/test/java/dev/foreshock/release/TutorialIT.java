package dev.foreshock.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.foreshock.it.ChildProcess;
import dev.foreshock.kafka.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Types docs/tutorial.md into a shell, on free ports and in a folder that links to the checkout.
 *
 * <p>A block marked {@code sh} is a command, and one marked {@code text} is output of the command before it, in which
 * "…" stands for any text. A second word in the mark names a terminal whose program keeps running, or says that the
 * command is {@code repeatable} until it gives that output, or is the {@code cleanup} after the programs are stopped.
 */
@Tag("faults")
class TutorialIT extends LinkedFolder {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*) ?(\\w*)\n(.*?)^```$");
    private static final List<String> PORTS = List.of("9092", "8080", "9000");

    private final Map<String, ChildProcess> terminals = new HashMap<>();

    private record FencedBlock(String language, String role, String text) {}

    @AfterEach
    void killPrograms() {
        terminals.values().forEach(ChildProcess::close);
    }

    @Test
    void shouldPrintWhatThePageShows() throws IOException {
        for (String name : List.of("foreshock", "docs", "streams-app")) {
            Files.createSymbolicLink(folder.resolve(name), ChildProcess.ROOT.resolve(name));
        }
        List<FencedBlock> blocks = BLOCK.matcher(
                        withFreePorts(Files.readString(ChildProcess.ROOT.resolve("docs/tutorial.md"))))
                .results()
                .map(block -> new FencedBlock(block.group(1), block.group(2), block.group(3)))
                .toList();

        for (int i = 0; i < blocks.size(); i++) {
            FencedBlock block = blocks.get(i);
            if (block.language().equals("sh")) {
                boolean outputFollows = i + 1 < blocks.size()
                        && blocks.get(i + 1).language().equals("text")
                        && blocks.get(i + 1).role().isEmpty();
                type(block, outputFollows ? blocks.get(++i).text() : "");
            } else {
                assertThat(terminals).as("the terminal of %s", block).containsKey(block.role());
                awaitOutput(terminals.get(block.role()), block.text());
            }
        }

        assertThat(terminals.get("receiver").out()).containsPattern("(?s)(ACME:bubble:2022\\S+) opened.*\\1 closed");
        assertThat(terminals.get("forecaster").out()).doesNotContain("ERROR", "Exception");
        assertThat(folder.resolve("tutorial")).doesNotExist();
    }

    private void type(FencedBlock command, String shown) {
        switch (command.role()) {
            case "" -> run(command.text(), shown);
            case "repeatable" ->
                await().atMost(ChildProcess.PATIENCE)
                        .pollInSameThread()
                        .untilAsserted(() -> run(command.text(), shown));
            case "cleanup" -> {
                terminals.values().forEach(ChildProcess::stop);
                run(command.text(), shown);
            }
            // With exec, a signal reaches the program and not only its shell.
            default -> terminals.put(command.role(), shell("exec " + command.text()));
        }
    }

    private void run(String commands, String shown) {
        try (ChildProcess shell = shell(commands)) {
            assertThat(shell.status()).as("%s%s", commands, shell.out()).isZero();
            assertThat(shell.out()).as("%s", commands).containsPattern(linesLike(shown));
        }
    }

    private static void awaitOutput(ChildProcess terminal, String shown) {
        await().atMost(ChildProcess.PATIENCE)
                .untilAsserted(() -> assertThat(terminal.out()).containsPattern(linesLike(shown)));
    }

    /** Joins standard error to the output, as a terminal does. */
    private ChildProcess shell(String commands) {
        return ChildProcess.start(
                folder,
                "env",
                "FORESHOCK_NO_BUILD=1",
                "JAVA_TOOL_OPTIONS=-Xmx512m -XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                "sh",
                "-ec",
                "exec 2>&1\n" + commands);
    }

    /** Matches whole lines. An ellipsis stands for part of a line, or for any lines if it is alone on its own. */
    private static Pattern linesLike(String shown) {
        return Pattern.compile(shown.lines()
                .map(line -> line.equals("…")
                        ? "(?:.*\n)*?"
                        : Stream.of(line.split("…", -1))
                                .map(Pattern::quote)
                                .collect(Collectors.joining(".*", "", "\n")))
                .collect(Collectors.joining("", "(?<![^\n])", "")));
    }

    private static String withFreePorts(String page) {
        Set<Integer> taken = new HashSet<>();
        for (String port : PORTS) {
            int free = EmbeddedBroker.requireFreePort(0);
            while (!taken.add(free)) {
                free = EmbeddedBroker.requireFreePort(0);
            }
            page = page.replaceAll("(?<=[: ])" + port + "\\b", String.valueOf(free));
        }
        return page;
    }
}
