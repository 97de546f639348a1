package dev.foreshock.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.Locale;

/**
 * Sends logs to standard error. It is code rather than XML because that starts faster. The libraries are silent unless
 * {@code FORESHOCK_LOG} names a level, since Foreshock reports their failures in its own words.
 */
public final class LoggingConfigurator extends ContextAwareBase implements Configurator {
    /** Called by logback's service loader. */
    public LoggingConfigurator() {}

    @Override
    public ExecutionStatus configure(LoggerContext logs) {
        if (System.getProperty("logback.configurationFile") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        String wanted = System.getenv().getOrDefault("FORESHOCK_LOG", "").toUpperCase(Locale.ROOT);

        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(logs);
        encoder.setPattern("%d{HH:mm:ss} %-5level " + (wanted.isEmpty() ? "" : "%logger{20} ") + "%msg%n");
        encoder.start();
        ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
        console.setContext(logs);
        console.setTarget("System.err");
        console.setEncoder(encoder);
        console.start();

        Logger root = logs.getLogger(Logger.ROOT_LOGGER_NAME);
        root.addAppender(console);
        root.setLevel(Level.toLevel(wanted, Level.OFF));
        logs.getLogger("dev.foreshock").setLevel(wanted.equals("DEBUG") ? Level.DEBUG : Level.INFO);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
}
