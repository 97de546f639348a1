package dev.foreshock.kafka;

import dev.foreshock.settings.Settings;
import java.util.Locale;

/** The internal topics between the forecaster's stages, in the order that records pass them. */
public enum RepartitionTopic {
    /** Brings each symbol's ticks to one partition, since producers may use different hashes or send no key. */
    BY_SYMBOL,

    /**
     * Brings the bars of a series' symbols to one partition. It also lets the fits for bars that close at the same
     * moment be spread over many transactions.
     */
    BY_SERIES;

    /** Returns the name used in the topology, from which Kafka Streams derives the topic's name. */
    public String shortName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String nameIn(Settings settings) {
        return ClientProperties.applicationId(settings) + "-" + shortName() + "-repartition";
    }
}
