package dev.foreshock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MainTest {
    @Test
    void shouldListTheCommandsWhenGivenNone() {
        CommandResult run = CommandResult.run();
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("demo", "backtest");
    }

    @Test
    void shouldPrintHelpToStandardOutput() {
        CommandResult run = CommandResult.run("bars", "--help");
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("--date-order", "--config");
    }

    @Test
    void shouldSuggestTheCommandThatWasMeant() {
        CommandResult run = CommandResult.run("backtets");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Did you mean: foreshock backtest");
    }

    @Test
    void shouldGiveOneLineAndNoTraceForAnUnknownSetting() {
        CommandResult run = CommandResult.run("bars", "any.csv", "--set", "windw=3");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains("windw");
    }

    @Test
    void shouldNotEchoAPasswordThatLostItsFlag() {
        assertThat(CommandResult.run("bars", "any.csv", "registry.password=hunter2")
                        .err())
                .contains("registry.password")
                .doesNotContain("hunter2");
    }
}
