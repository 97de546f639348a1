package dev.foreshock.demo;

import dev.foreshock.records.Alert;
import dev.foreshock.records.Cause;
import dev.foreshock.records.DeadLetter;
import dev.foreshock.records.Direction;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Horizon;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Prints the output topics in the terminal: every alert at once, and each series' newest forecast periodically. */
public final class ConsoleReporter {
    private static final Duration PRINT_INTERVAL = Duration.ofSeconds(3);
    private static final int MAX_ROWS = 12;
    private static final MathContext DIGITS = new MathContext(6);

    private final PrintWriter out;
    private final Map<String, Signal> unprintedSignals = new TreeMap<>();
    private final Map<String, Forecast> forecasts = new HashMap<>();
    private final Set<Cause> causesShown = EnumSet.noneOf(Cause.class);
    private long lastPrinted = System.nanoTime() - PRINT_INTERVAL.toNanos();

    public ConsoleReporter(PrintWriter out) {
        this.out = out;
    }

    public void accept(SpecificRecord record) {
        if (record instanceof Signal signal) {
            unprintedSignals.put(signal.getSymbol(), signal);
        } else if (record instanceof Forecast forecast) {
            forecasts.put(forecast.getSymbol(), forecast);
        } else if (record instanceof Alert alert) {
            out.println(line(
                    "ALERT",
                    alert.getSymbol(),
                    alert.getAsOf() + "  " + alert.getKind() + " " + alert.getState() + ": " + alert.getMessage()));
        } else if (record instanceof DeadLetter letter && causesShown.add(letter.getCause())) {
            out.println(line("refused", String.valueOf(letter.getSymbol()), letter.getMessage()));
        }
    }

    /** Prints the series that have a new signal, at most once in each {@link #PRINT_INTERVAL}. */
    public void printUpdates() {
        if (unprintedSignals.isEmpty() || System.nanoTime() - lastPrinted < PRINT_INTERVAL.toNanos()) {
            return;
        }
        unprintedSignals.values().stream().limit(MAX_ROWS).forEach(signal -> out.println(describe(signal)));
        if (unprintedSignals.size() > MAX_ROWS) {
            out.println("and " + (unprintedSignals.size() - MAX_ROWS) + " more on the dashboard");
        }
        out.println();
        unprintedSignals.clear();
        lastPrinted = System.nanoTime();
    }

    private String describe(Signal signal) {
        Forecast forecast = forecasts.get(signal.getSymbol());
        boolean early = signal.getStatus() == Status.warmingUp && signal.getNextClose() != null;
        if ((signal.getStatus() != Status.live && !early) || forecast == null) {
            String state = signal.getMessage() != null
                    ? signal.getMessage()
                    : signal.getBars() + " of " + signal.getWindow() + " bars";
            return line("waiting", signal.getSymbol(), signal.getAsOf() + "  " + state);
        }
        Horizon next = forecast.getHorizons().get(0);
        Horizon last = forecast.getHorizons().get(forecast.getHorizons().size() - 1);
        Double crash = last.getCrashProbability();
        String move = Direction.up.name().equals(last.getCrashDirection()) ? "rebound" : "crash";
        String risk = crash == null
                ? ""
                : String.format(Locale.ROOT, "  %s by bar %d: %.0f%%", move, last.getSteps(), 100 * crash);
        String numbers = String.format(
                Locale.ROOT,
                "%s  %9s  next %9s, 90%% in %s to %s  %s%s",
                forecast.getAsOf(),
                formatPrice(forecast.getPrice()),
                formatPrice(next.getQuantiles().get("0.5")),
                formatPrice(next.getQuantiles().get("0.05")),
                formatPrice(next.getQuantiles().get("0.95")),
                early ? "volatility only" : "predictable: " + signal.getVerdict(),
                risk);
        return line("forecast", signal.getSymbol(), numbers);
    }

    private static String line(String kind, String symbol, String text) {
        return String.format(Locale.ROOT, "%-8s  %-12s  %s", kind, symbol, text);
    }

    private static String formatPrice(@Nullable Double price) {
        return price == null ? "-" : new BigDecimal(price, DIGITS).toPlainString();
    }
}
