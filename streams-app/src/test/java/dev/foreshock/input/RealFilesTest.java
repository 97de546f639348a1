package dev.foreshock.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.records.Bar;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import dev.foreshock.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every downloaded file, with no flags, against its last row as plain string splitting reads it. */
class RealFilesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            prices/binance-LUNAUSDT-1m-2022-05.csv   | 1m  | 18400 | 2022-05-31T23:59 | -1 | 4
            prices/brent-daily.csv                   | 1d  | 9958  | 2026-08-18T00:00 | -1 | 1
            prices/btc-perp-1m-2022-01.csv           | 1m  | 45031 | 2022-02-01T05:31 | -1 | 4
            prices/cdd-Bitstamp_BTCUSD_d.csv         | 1d  | 2823  | 2022-08-20T00:00 | 2  | 6
            prices/fred-MCOILBRENTEU.csv             | 1mo | 425   | 2022-09-01T00:00 | -1 | 1
            prices/fred-NASDAQCOM-dot-missing.csv    | 1d  | 11910 | 2018-04-24T00:00 | -1 | 1
            prices/infomoney-LAME4-decimal-comma.csv | 1d  | 450   | 2020-10-21T00:00 | 1  | 2
            prices/investing-BTC-daily.csv           | 1d  | 4999  | 2024-03-24T00:00 | 1  | 1
            prices/mt5-BTCUSD-D1.csv                 | 1d  | 2840  | 2022-01-11T00:00 | -1 | 4
            prices/nasdaqcom-AAPL-daily.csv          | 1d  | 2518  | 2020-02-28T00:00 | 1  | 1
            prices/wti-daily.csv                     | 1d  | 10226 | 2026-08-18T00:00 | -1 | 1
            prices/yahoo-BTC-USD-daily.csv           | 1d  | 3212  | 2023-07-03T00:00 | -1 | 5
            prices/yahoo-GME-daily-splitadjusted.csv | 1d  | 1006  | 2022-12-02T00:00 | -1 | 5
            prices/yfinance3row-BTC-USD-daily.csv    | 1d  | 2539  | 2025-12-13T00:00 | -1 | 1
            ticks/kraken-BCHEUR-trades.csv           | 1m  | 486   | 2023-01-02T23:17 | -1 | 1
            ticks/tardis-binance-futures-BTCUSDT-2020-02-22.csv | 1m | 9999 | 2020-02-22T02:05 | -1 | 6
            ticks/us-equities-3-symbols.csv          | 1m  | 43581 | 2014-09-17T15:59 | -1 | 2
            papers/brent-demeaned.csv                | 1mo | 178   | 2018-11-01T00:00 | -1 | 1
            papers/commodities.csv                   | 1mo | 3087  | 2016-10-01T00:00 | -1 | 7
            papers/us-fiscal.csv                     | 3mo | 939   | 2026-01-01T00:00 | -1 | 3
            papers/us-portfolios-quarterly.csv       | 3mo | 976   | 2007-10-01T00:00 | -1 | 4
            papers/us-yields.csv                     | 1mo | 5310  | 1991-02-01T00:00 | -1 | 10
            """)
    void shouldRead(String name, String interval, long rows, LocalDateTime latest, int line, int column)
            throws IOException {
        Path path = Shared.file("data/" + name);
        List<String> lines = Files.readAllLines(path);
        String row = lines.get(Math.floorMod(line, lines.size()));
        String cell = row.split(row.contains("\"") ? "\",\"" : "[,\t]", -1)[column];
        double expected = Double.parseDouble(
                name.contains("decimal-comma") ? cell.replace(',', '.') : cell.replaceAll("[$,]", ""));

        try (PriceFile file = PriceFile.open(path, ReadOptions.NONE, Settings.defaults())) {
            String symbol = file.symbols().get(file.symbols().size() - 1);
            List<Bar> bars = file.barsBySymbol().get(symbol);
            Bar last = bars.get(bars.size() - 1);
            assertThat(file.holdsBars()).isEqualTo(!name.startsWith("ticks"));
            assertThat(file.interval(symbol).label()).isEqualTo(interval);
            assertThat(file.rows()).isEqualTo(rows);
            assertThat(last.getTime()).isEqualTo(latest.toInstant(ZoneOffset.UTC));
            assertThat(last.getClose()).isEqualTo(expected);
            if (!name.startsWith("papers")) {
                assertThat(file.nonPositiveSymbols().contains(symbol)).isEqualTo(name.contains("wti"));
            }
        }
    }

    @Test
    void shouldTakeTheMidOfQuotes() {
        String name = "data/ticks/truefx-usdjpy-ticks.csv";
        double[] bids = Shared.column(name, "bid");
        double[] asks = Shared.column(name, "ask");
        List<Tick> ticks = new ArrayList<>();
        try (PriceFile file = PriceFile.open(Shared.file(name), ReadOptions.NONE, Settings.defaults())) {
            file.ticks().forEach(ticks::add);
        }
        assertThat(ticks.stream().mapToDouble(Tick::getPrice).toArray())
                .containsExactly(
                        IntStream.range(0, bids.length)
                                .mapToDouble(i -> (bids[i] + asks[i]) / 2)
                                .toArray(),
                        within(1e-12));
    }
}
