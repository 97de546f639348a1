package dev.foreshock.fit;

import dev.foreshock.bars.Interval;
import dev.foreshock.input.Columns;
import dev.foreshock.input.PriceFile;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.records.Bar;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fits each series of a file, on all cores. */
public final class Fits {
    private Fits() {}

    /** A summary, or why there is none. */
    public record Outcome(String symbol, @Nullable Summary summary, String refusal) {}

    private record Rows(String symbol, List<Instant> times, Interval interval, Map<String, double[]> prices) {}

    /** Hands over the outcomes one at a time, in the file's order. A series that cannot be fitted stops no other. */
    public static void run(PriceFile file, FitRequest request, Settings settings, Consumer<Outcome> outcomes) {
        rows(file, request).parallelStream()
                .map(rows -> fit(rows, request, settings))
                .forEachOrdered(outcomes);
    }

    private static Outcome fit(Rows rows, FitRequest request, Settings settings) {
        try {
            Sample sample = Sample.of(rows.symbol(), rows.times(), rows.interval(), rows.prices(), request);
            Forecasts forecasts = new Forecasts(settings.forSeries(rows.symbol()));
            Summary summary = switch (request.kind()) {
                case MAR -> new MarFit(sample, request).summarise(forecasts);
                case ARMA -> new ArmaFit(sample, request).summarise(forecasts);
                case VAR -> new VarFit(sample, request).summarise(forecasts);
            };
            return new Outcome(rows.symbol(), summary, "");
        } catch (UnfittableException e) {
            return new Outcome(rows.symbol(), null, String.valueOf(e.getMessage()));
        }
    }

    private static List<Rows> rows(PriceFile file, FitRequest request) {
        List<String> companions = request.companions();
        if (request.kind() == FitRequest.Kind.VAR) {
            return List.of(aligned(file, String.join(",", companions), companions));
        }
        List<Rows> all = new ArrayList<>();
        file.barsBySymbol().forEach((symbol, bars) -> {
            if (companions.isEmpty()) {
                double[] closes = bars.stream().mapToDouble(Bar::getClose).toArray();
                all.add(new Rows(
                        symbol,
                        bars.stream().map(Bar::getTime).toList(),
                        file.interval(symbol),
                        Map.of(symbol, closes)));
            } else if (!companions.contains(symbol)) {
                all.add(aligned(
                        file,
                        symbol,
                        Stream.concat(Stream.of(symbol), companions.stream()).toList()));
            }
        });
        if (all.isEmpty()) {
            throw new InputException(
                    "Every series is among the --regressors, so none is left to fit. Take it out of them.");
        }
        return all;
    }

    private static Rows aligned(PriceFile file, String symbol, List<String> names) {
        Columns columns = file.columns(names);
        Map<String, double[]> prices = new LinkedHashMap<>();
        names.forEach(name -> prices.put(name, columns.values(name)));
        // A name may be a column rather than a symbol.
        String timed = file.symbols().contains(names.get(0))
                ? names.get(0)
                : file.symbols().get(0);
        return new Rows(symbol, columns.times(), file.interval(timed), prices);
    }
}
