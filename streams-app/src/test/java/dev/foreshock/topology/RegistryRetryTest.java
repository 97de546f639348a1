package dev.foreshock.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.foreshock.records.Tick;
import dev.foreshock.wire.LocalRegistry;
import dev.foreshock.wire.RecordCodec;
import dev.foreshock.wire.RegistryUnavailableException;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class RegistryRetryTest {
    private final RegistryRetry retry = new RegistryRetry();

    private boolean register(LocalRegistry registry) {
        RecordCodec codec = RecordCodec.of(registry.settings());
        return retry.get(() -> codec.registerSchema("ticks", Tick.class));
    }

    @Test
    void shouldRetryUntilTheRegistryAnswers() throws IOException {
        try (LocalRegistry registry = new LocalRegistry()) {
            registry.outages.set(3);

            assertThat(register(registry)).isTrue();
            assertThat(registry.outages).hasValue(0);
            assertThat(retry.isWaiting()).isFalse();
        }
    }

    @Test
    void shouldFailAWaitingCallWhenStopped() throws IOException {
        try (LocalRegistry registry = new LocalRegistry()) {
            registry.outages.set(Integer.MAX_VALUE);
            CompletableFuture<Boolean> call = CompletableFuture.supplyAsync(() -> register(registry));
            await().until(retry::isWaiting);

            retry.stop();

            assertThatThrownBy(call::join).hasCauseInstanceOf(RegistryUnavailableException.class);
            assertThat(retry.isWaiting()).isFalse();
        }
    }
}
