package dev.foreshock.topology;

import static dev.foreshock.topology.TopologyDriver.minute;
import static dev.foreshock.topology.TopologyDriver.tick;
import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.settings.Settings;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreCommitHookTest {
    @Test
    void shouldGoOnSavingAfterStreamsHasClearedItsCaches(@TempDir Path folder) {
        try (TopologyDriver driver = new TopologyDriver(Settings.defaults(), folder)) {
            driver.send(tick("X", 0, 10));
            ((PreCommitHook) driver.streams.getAllStateStores().get(PreCommitHook.nameFor(BarStage.STORE)))
                    .clearCache();
            driver.send(tick("X", 0.5, 10));

            assertThat(driver.takeRaw("foreshock-bars-changelog"))
                    .extracting(
                            record -> StateFormats.BARS.decode(record.value()).getClock())
                    .endsWith(minute(0.5).toEpochMilli());
        }
    }
}
