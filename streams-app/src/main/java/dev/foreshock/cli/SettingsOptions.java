package dev.foreshock.cli;

import dev.foreshock.settings.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads settings. */
final class SettingsOptions {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            defaultValue = "${env:FORESHOCK_CONFIG}",
            description = "A YAML file of settings. config/defaults.yaml explains every key.")
    private @Nullable Path file;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "One setting, over the file and the FORESHOCK_* variables. May be repeated.")
    private List<String> assignments = new ArrayList<>();

    Settings load() {
        return Settings.load(file, System.getenv(), assignments);
    }
}
