package dev.foreshock.webhook;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts to one endpoint, keeping count, and says when it may be tried again. */
final class Sender {
    private static final Logger LOG = LoggerFactory.getLogger(Sender.class);

    private final Endpoint endpoint;
    private final Policy policy;
    private final Counter delivered;
    private final Counter failed;
    private int failures;
    private Instant nextTry = Instant.EPOCH;

    Sender(Endpoint endpoint, Policy policy, MeterRegistry meters) {
        this.endpoint = endpoint;
        this.policy = policy;
        delivered = deliveries(endpoint, "delivered", meters);
        failed = deliveries(endpoint, "failed", meters);
    }

    /** Zero when a post may be tried now. */
    Duration untilNextTry() {
        Duration wait = Duration.between(Instant.now(), nextTry);
        return wait.isNegative() ? Duration.ZERO : wait;
    }

    /** Whether the endpoint took it. */
    boolean send(String json) throws InterruptedException {
        Optional<Endpoint.Failure> failure = endpoint.post(json);
        if (failure.isEmpty()) {
            if (failures > 0) {
                LOG.info("Webhook {} works again.", endpoint.name());
            }
            failures = 0;
            delivered.increment();
            return true;
        }
        failures++;
        failed.increment();
        nextTry = Instant.now()
                .plus(Collections.max(
                        List.of(policy.waitAfter(failures), failure.get().retryAfter())));
        // At the 1st, 2nd, 4th, 8th failure and so on, so that a dead endpoint does not fill the log.
        if (Integer.bitCount(failures) == 1) {
            LOG.warn(
                    "Webhook {} failed: {}. Its alerts are kept and tried again.",
                    endpoint.name(),
                    failure.get().reason());
        }
        return false;
    }

    private static Counter deliveries(Endpoint endpoint, String outcome, MeterRegistry meters) {
        return Counter.builder("foreshock.webhook.deliveries")
                .description("Posts to a webhook, by outcome")
                .tags("endpoint", endpoint.name(), "outcome", outcome)
                .register(meters);
    }
}
