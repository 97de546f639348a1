package dev.foreshock.topology;

import static dev.foreshock.topology.TopologyDriver.bar;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.settings.Settings;
import dev.foreshock.testing.Seeds;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

class EngineErrorsTest {
    private static final List<String> SYMBOLS = List.of("HUGE-1", "HUGE-2");

    /** The prices lie so near the largest double that the upper quantiles overflow. */
    @Test
    void shouldLogAnErrorOnceForEachSeriesAndCountEveryBar(@TempDir Path folder) {
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        Logger logger = (Logger) LoggerFactory.getLogger("dev.foreshock");
        logger.addAppender(log);
        try (TopologyDriver driver = new TopologyDriver(Settings.defaults().with("window", 40), folder)) {
            UniformRandomProvider random = Seeds.random(1);
            for (int minute = 0; minute < 45; minute++) {
                double price = Double.MAX_VALUE * (1 - 0.01 * random.nextDouble());
                for (String symbol : SYMBOLS) {
                    driver.send(bar(symbol, minute, price));
                }
            }

            assertThat(driver.take(Signal.class))
                    .filteredOn(signal -> signal.getStatus() == Status.failing)
                    .hasSize(12);
            for (String symbol : SYMBOLS) {
                assertThat(List.copyOf(log.list))
                        .filteredOn(event -> event.getFormattedMessage().contains(symbol))
                        .singleElement()
                        .satisfies(event -> assertThat(event.getThrowableProxy().getStackTraceElementProxyArray())
                                .isNotEmpty());
            }
            assertThat(driver.meters
                            .counter("foreshock.engine.errors", "component", "engine")
                            .count())
                    .isEqualTo(12);
        } finally {
            logger.detachAppender(log);
        }
    }
}
