package dev.foreshock.kafka;

import dev.foreshock.settings.FailureException;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.util.Locale;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.TimeoutException;

/** Translates Kafka's exceptions into messages that name the cause and the remedy. */
public final class KafkaErrors {
    private KafkaErrors() {}

    public static Throwable rootCause(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return root;
    }

    public static RuntimeException explain(Throwable failure, Settings settings) {
        String kafka = "Kafka at " + ClientProperties.bootstrapServers(settings);
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException || cause instanceof FailureException) {
                return (RuntimeException) cause;
            }
            if (cause instanceof ConfigException) {
                return new InputException("A setting under kafka. is wrong: " + cause.getMessage());
            }
            if (cause instanceof AuthenticationException) {
                return new FailureException(
                        kafka + " refused the login (" + cause.getMessage() + "). Check kafka.sasl.* and kafka.ssl.*.");
            }
            if (cause instanceof AuthorizationException) {
                return new FailureException(kafka + " denied access (" + cause.getMessage()
                        + "). Grant the topics, groups and transactional ids that begin with "
                        + ClientProperties.applicationId(settings) + ".");
            }
            if (cause instanceof InvalidReplicationFactorException) {
                return new FailureException(
                        kafka + " has too few brokers for the topics' replicas. Lower topics.replicas.");
            }
            if (cause instanceof TimeoutException) {
                return new FailureException(kafka + " does not answer. Check kafka.bootstrap.servers and"
                        + " kafka.security.protocol, or start a broker with 'foreshock run --embedded'.");
            }
        }
        Throwable root = rootCause(failure);
        if (root.getStackTrace().length > 0
                && root.getStackTrace()[0]
                        .getClassName()
                        .toLowerCase(Locale.ROOT)
                        .contains("jaas")) {
            // The JAAS parser's message is withheld, because it quotes the configuration, including the password.
            return new InputException("The setting kafka.sasl.jaas.config is missing or cannot be parsed.");
        }
        return new FailureException("Working with " + kafka + " failed: " + root, failure);
    }
}
