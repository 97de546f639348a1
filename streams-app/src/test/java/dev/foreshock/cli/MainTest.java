package dev.foreshock.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MainTest {
    @Test
    void shouldListTheCommandsWhenGivenNone() {
        Cli run = Cli.run();
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("demo", "backtest");
    }

    @Test
    void shouldPrintHelpToStandardOutput() {
        Cli run = Cli.run("bars", "--help");
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("--date-order", "--config");
    }

    @Test
    void shouldSuggestTheCommandThatWasMeant() {
        Cli run = Cli.run("backtets");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Did you mean: foreshock backtest");
    }

    @Test
    void shouldGiveOneLineAndNoTraceForAnUnknownSetting() {
        Cli run = Cli.run("bars", "any.csv", "--set", "windw=3");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).hasLineCount(1).contains("windw");
    }

    @Test
    void shouldNotEchoAPasswordThatLostItsFlag() {
        assertThat(Cli.run("bars", "any.csv", "registry.password=hunter2").err())
                .contains("registry.password")
                .doesNotContain("hunter2");
    }
}
