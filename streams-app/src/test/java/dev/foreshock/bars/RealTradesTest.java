package dev.foreshock.bars;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.input.PriceFile;
import dev.foreshock.input.ReadOptions;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import dev.foreshock.testing.Shared;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RealTradesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"us-equities-3-symbols", "tardis-binance-futures-BTCUSDT-2020-02-22", "truefx-usdjpy-ticks"})
    void shouldCloseEachMinuteOnItsLastTradeAndRefuseNone(String name) {
        List<Tick> ticks = new ArrayList<>();
        try (PriceFile file =
                PriceFile.open(Shared.file("data/ticks/" + name + ".csv"), ReadOptions.NONE, Settings.defaults())) {
            file.ticks().forEach(ticks::add);
        }
        ticks.removeIf(
                tick -> !tick.getSymbol().equals(ticks.get(ticks.size() - 1).getSymbol()));
        Map<Instant, Double> lastPrices = new TreeMap<>();
        ticks.forEach(tick -> lastPrices.put(tick.getTime().truncatedTo(ChronoUnit.MINUTES), tick.getPrice()));

        BarBuilderDriver market = new BarBuilderDriver();
        ticks.forEach(market::add);

        assertThat(market.finish().rejections).isEmpty();
        assertThat(market.bars).extracting(Bar::getClose).containsExactlyElementsOf(lastPrices.values());
    }
}
