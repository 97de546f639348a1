package dev.foreshock.engine;

import dev.foreshock.window.ComponentFailure;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs the unforeseen exceptions of one series, each cause once, so that a lasting fault cannot flood the log. */
public final class ErrorLog {
    private static final Logger LOG = LoggerFactory.getLogger(ErrorLog.class);

    private final String series;
    private final Set<String> logged = new HashSet<>();

    public ErrorLog(String series) {
        this.series = series;
    }

    public void add(ComponentFailure error) {
        // Messages often hold figures of the bar, so a cause is known by what failed, its class and where it arose.
        RuntimeException cause = error.cause();
        Optional<StackTraceElement> place = Arrays.stream(cause.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("dev.foreshock."))
                .findFirst();
        if (logged.add(error.subject() + cause.getClass().getName() + place)) {
            LOG.error(
                    "The {} failed on the series {}. Repeats of this cause are counted, but not logged.",
                    error.subject(),
                    series,
                    cause);
        }
    }
}
