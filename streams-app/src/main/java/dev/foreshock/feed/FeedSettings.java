package dev.foreshock.feed;

import dev.foreshock.retry.Backoff;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Locale;

/**
 * The settings of one exchange's feed.
 *
 * @param keyPrefix the prefix of the exchange's own settings, such as {@code feed.kraken.}
 */
record FeedSettings(
        String keyPrefix,
        String socketUrl,
        String historyUrl,
        Duration maxSilence,
        Duration firstRetry,
        int bufferSize) {
    private static final Duration LONGEST_RETRY = Duration.ofMinutes(1);

    static FeedSettings of(Exchange exchange, Settings settings) {
        String keyPrefix = "feed." + exchange.name().toLowerCase(Locale.ROOT) + ".";
        return new FeedSettings(
                keyPrefix,
                address(settings, keyPrefix + "url", "ws"),
                address(settings, keyPrefix + "history-url", "http"),
                positive(settings, keyPrefix + "silence"),
                positive(settings, "feed.backoff"),
                settings.integer("feed.buffer", 1, 10_000_000));
    }

    Backoff newBackoff() {
        return Backoff.doublingWithJitter(firstRetry, LONGEST_RETRY);
    }

    private static String address(Settings settings, String key, String scheme) {
        String text = settings.text(key).replaceFirst("/+$", "");
        InputException invalid =
                settings.invalid(key, "an address that starts with " + scheme + ":// or " + scheme + "s://");
        try {
            URI uri = new URI(text);
            if (uri.getHost() == null
                    || uri.getPort() > 65_535
                    || uri.getFragment() != null
                    || !text.matches(scheme + "s?://.*")) {
                throw invalid;
            }
            return text;
        } catch (URISyntaxException e) {
            throw invalid;
        }
    }

    private static Duration positive(Settings settings, String key) {
        if (settings.duration(key).toMillis() == 0) {
            throw settings.invalid(key, "longer than zero");
        }
        return settings.duration(key);
    }
}
