package dev.foreshock.benchmarks;

import dev.foreshock.records.Bar;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Horizon;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Counts how often what the published forecasts gave a chance came true. */
final class ForecastCalibration {
    /** The lower ends of the bins of stated chances. */
    static final List<Double> BINS = List.of(0.0, 0.01, 0.03, 0.1, 0.2, 0.35);

    private static final Duration SHORTEST_NIGHT = Duration.ofHours(4);

    private final Map<String, DoubleSummaryStatistics> means = new TreeMap<>();

    /** Takes a forecast with the bar that it was made from, and the bars after that. */
    void add(Forecast forecast, List<Bar> bars) {
        Horizon first = forecast.getHorizons().get(0);
        boolean touched = false;
        for (int step = 1; step <= forecast.getHorizons().size() && step < bars.size(); step++) {
            Horizon horizon = forecast.getHorizons().get(step - 1);
            double close = bars.get(step).getClose();
            Double crashLevel = horizon.getCrashLevel();
            boolean crashed = crashLevel != null
                    && ("down".equals(horizon.getCrashDirection()) ? close <= crashLevel : close >= crashLevel);
            touched |= crashed;
            if (step == 1 || step == forecast.getHorizons().size()) {
                addQuantiles(horizon, forecast.getPrice(), close);
                if (crashLevel != null) {
                    double crash = Objects.requireNonNull(horizon.getCrashProbability());
                    addChance("crash " + step, crash, crashed);
                    addChance("crash " + step + " " + horizon.getCrashDirection(), crash, crashed);
                    addChance("touch " + step, Objects.requireNonNull(horizon.getTouchProbability()), touched);
                }
            }
        }
        Bar origin = bars.get(0);
        boolean intraday = Duration.between(origin.getTime(), origin.getAsOf()).toDays() == 0;
        if (intraday
                && bars.size() > 1
                && bars.get(1).getTime().isAfter(origin.getAsOf().plus(SHORTEST_NIGHT))) {
            count("night", inside90(first, bars.get(1).getClose()));
        }
    }

    void addAll(ForecastCalibration other) {
        other.means.forEach((name, values) -> statistics(name).combine(values));
    }

    /** Returns the values that were counted under a name, such as "inside 1", or none. */
    DoubleSummaryStatistics get(String name) {
        return means.getOrDefault(name, new DoubleSummaryStatistics());
    }

    private void addQuantiles(Horizon horizon, double price, double close) {
        int steps = horizon.getSteps();
        count("inside " + steps, inside90(horizon, close));
        count("below " + steps, close < quantile(horizon, "0.01"));
        count("above " + steps, close > quantile(horizon, "0.99"));
        Double shortfall = horizon.getExpectedShortfall();
        if (shortfall != null && close < quantile(horizon, "0.05")) {
            statistics("shortfall " + steps).accept(Math.log(close / price) / shortfall);
        }
    }

    private void addChance(String event, double chance, boolean happened) {
        long bin = BINS.stream().filter(lower -> lower <= chance).count() - 1;
        statistics(event + " stated " + bin).accept(chance);
        count(event + " seen " + bin, happened);
    }

    private void count(String name, boolean happened) {
        statistics(name).accept(happened ? 1 : 0);
    }

    private DoubleSummaryStatistics statistics(String name) {
        return means.computeIfAbsent(name, key -> new DoubleSummaryStatistics());
    }

    private static boolean inside90(Horizon horizon, double close) {
        return close >= quantile(horizon, "0.05") && close <= quantile(horizon, "0.95");
    }

    static double quantile(Horizon horizon, String level) {
        return Objects.requireNonNull(horizon.getQuantiles().get(level));
    }
}
