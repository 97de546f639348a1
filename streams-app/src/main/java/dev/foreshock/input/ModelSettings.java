package dev.foreshock.input;

import dev.foreshock.bars.BarSettings;
import dev.foreshock.settings.Settings;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Adapts the settings to the prices that were read. */
final class ModelSettings {
    private ModelSettings() {}

    static Settings forPrices(PriceHistory prices, Settings settings, Consumer<String> notices) {
        List<String> withoutLogs = prices.nonPositiveSymbols().stream()
                .filter(symbol -> !settings.forSeries(symbol).text("transform").equalsIgnoreCase("none"))
                .toList();
        Settings result = settings.withDefault(
                "bar.interval", prices.interval(prices.symbols().get(0)).label());
        if (!withoutLogs.isEmpty()) {
            notices.accept("Prices at or below zero have no logarithm, so " + PriceFileProfile.listSymbols(withoutLogs)
                    + (withoutLogs.size() == 1 ? " is" : " are") + " modelled without logs (transform: none).");
        }
        for (String symbol : prices.symbols()) {
            if (!BarSettings.of(result.forSeries(symbol)).interval().equals(prices.interval(symbol))) {
                result = result.with(
                        "overrides." + symbol + ".bar.interval",
                        prices.interval(symbol).label());
            }
        }
        for (String symbol : withoutLogs) {
            result = result.with("overrides." + symbol + ".transform", "none");
        }
        for (String series : settings.seriesNames()) {
            Settings own = settings.forSeries(series);
            if (Stream.of("symbol", "regressors", "basket")
                    .flatMap(key -> own.texts(key).stream())
                    .anyMatch(withoutLogs::contains)) {
                result = result.with("series." + series + ".transform", "none");
            }
        }
        return result;
    }
}
