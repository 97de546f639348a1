package dev.foreshock.kafka;

import dev.foreshock.settings.Settings;
import java.util.Locale;

/** The internal topics between the forecaster's stages, in the order that records pass them. */
public enum Repartition {
    /** Producers partition by different hashes, or send no key, yet a symbol must make one series. */
    BY_SYMBOL,

    /** Brings the members of a series together, and lets bars that close at once be fitted over many transactions. */
    BY_SERIES;

    /** The name in the topology, which Kafka Streams puts into the topic's. */
    public String shortName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    String nameIn(Settings settings) {
        return Clients.applicationId(settings) + "-" + shortName() + "-repartition";
    }
}
