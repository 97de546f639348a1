package dev.foreshock.web;

import dev.foreshock.settings.Settings;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.net.URI;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Everything that is served over HTTP. It may start before the broker and the topics exist. */
public final class WebServer implements AutoCloseable {
    private final Listener listener;

    private WebServer(Settings settings, BooleanSupplier ready, PrometheusMeterRegistry meters) {
        listener = new Listener(settings, List.of(new Health(ready, meters)::addTo));
    }

    /** Starts listening; {@code ready} says whether this instance can process ticks now. */
    public static WebServer start(Settings settings, BooleanSupplier ready, PrometheusMeterRegistry meters) {
        return new WebServer(settings, ready, meters);
    }

    /** The dashboard's address. */
    public URI url() {
        return listener.url();
    }

    public int port() {
        return url().getPort();
    }

    @Override
    public void close() {
        listener.close();
    }
}
