package dev.foreshock.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.HorizonMapper;
import dev.foreshock.engine.PriceScale;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.Outlook;
import dev.foreshock.forecast.Precision;
import dev.foreshock.forecast.TransformedForecaster;
import dev.foreshock.law.Vectors;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.pool.DetrendedLevels;
import dev.foreshock.pool.MemberForecast;
import dev.foreshock.pool.PoolForecast;
import dev.foreshock.records.Horizon;
import dev.foreshock.report.NumberFormats;
import dev.foreshock.report.ReportChart;
import dev.foreshock.report.SummaryTable;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.PlainJson;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;

/** The forecast of one column, in the units of the input whatever was modelled. */
final class ForecastSection {
    private static final long SEED = 1;
    private static final int BARS_DRAWN = 120;
    private static final double FEWEST_EFFECTIVE_DRAWS = 500;
    private static final List<String> LEVELS_SHOWN = List.of("0.01", "0.05", "0.25", "0.5", "0.75", "0.95", "0.99");

    private final Settings settings;

    ForecastSection(Settings settings) {
        this.settings = settings;
    }

    /** Adds the forecast of one column. If it fails, it is left out with a warning, and the estimates still stand. */
    void add(FitSummary summary, int member, LongFunction<Forecaster> forecasters) {
        SampleColumn column = summary.sample().columns().get(member);
        ArrayNode json = summary.fields().arrayNode();
        try {
            Forecaster forecaster = forecasters.apply(SEED);

            List<Horizon> horizons = horizons(forecaster, column);
            horizons.forEach(horizon -> json.addRawValue(new RawValue(PlainJson.write(horizon))));
            SummaryTable table = summary.add(table(column, horizons));
            noteRegressors(summary, table);
            forecaster.effectiveSampleSize().ifPresent(size -> addSampleSize(summary, table, member, size));
            summary.plot(() -> fan(summary.sample(), column, horizons));
        } catch (UnfittableException e) {
            summary.warn("There is no forecast of " + column.name() + ". " + e.getMessage());
        } catch (ArithmeticException e) {
            summary.warn("There is no forecast of " + column.name() + ". " + e.getMessage() + ".");
        }
        if (member == 0) {
            summary.fields().set("horizons", json);
        }
        if (summary.fields().has("columns")) {
            summary.fields().withObjectProperty("horizonsByColumn").set(column.name(), json);
        }
    }

    private List<Horizon> horizons(Forecaster forecaster, SampleColumn column) {
        PriceTransform transform = column.transform();
        EngineSettings own = EngineSettings.of(settings.forSeries(column.name()));
        DetrendedLevels detrended = column.levels();
        double[] levels = transform.levels(column.prices());
        double last = detrended.values()[levels.length - 1];
        Forecaster ofChange = transform.takesChanges()
                ? TransformedForecaster.shifted(TransformedForecaster.cumulated(forecaster, 0), detrended::drift)
                : TransformedForecaster.shifted(forecaster, step -> detrended.drift(step) - last);
        Outlook outlook = MemberForecast.plausibleOutlook(
                ofChange, Vectors.differences(levels), own.horizons(), Precision.FULL.paths(), SEED);
        return HorizonMapper.map(
                PoolForecast.of(new MemberForecast(column.name(), outlook, null)),
                detrended,
                new PriceScale(column.prices()[levels.length - 1], transform.takesLogs()),
                own.crashShare());
    }

    private static void noteRegressors(FitSummary summary, SummaryTable table) {
        if (!summary.fields().path("regressors").isEmpty()) {
            int known = summary.sample().columns().get(1).futureRows();
            summary.fields().put("futureRegressorRows", known);
            table.note(
                    known == 0
                            ? "The regressors' future is simulated; --future-regressors supplies it."
                            : "The regressors are as supplied up to bar " + known + ", and simulated after it.");
        }
    }

    private static void addSampleSize(FitSummary summary, SummaryTable table, int member, double size) {
        table.note("By importance sampling, worth " + Math.round(size) + " independent draws.");
        if (member == 0) {
            summary.fields().put("effectiveSampleSize", size);
        }
        if (size < FEWEST_EFFECTIVE_DRAWS) {
            summary.warn("The forecast of %s is rough: its importance sample is worth only %s draws."
                    .formatted(summary.sample().columns().get(member).name(), Math.round(size)));
        }
    }

    private static SummaryTable table(SampleColumn column, List<Horizon> horizons) {
        Horizon next = horizons.get(0);
        double price = column.prices()[column.prices().length - 1];
        // Enough digits to tell the quantiles apart, however small the moves are beside the price.
        double width = quantile(next, "0.75") - quantile(next, "0.25");
        int digits = (int) Math.max(4, Math.min(12, 3 + Math.ceil(Math.log10(Math.abs(price) / width))));
        List<String> header = new ArrayList<>(List.of("bars ahead", "1%", "5%", "25%", "median", "75%", "95%", "99%"));
        Double crashLevel = next.getCrashLevel();
        boolean rebound = crashLevel != null && crashLevel > price;
        if (crashLevel != null) {
            header.add(rebound ? "rebound" : "crash");
        }
        SummaryTable table = new SummaryTable(
                "Forecast of " + column.name() + ", now at " + NumberFormats.significant(price, digits), header);
        for (Horizon horizon : horizons) {
            int steps = horizon.getSteps();
            if (steps <= 3 || steps % 5 == 0 || steps == horizons.size()) {
                List<String> cells = new ArrayList<>(List.of(String.valueOf(steps)));
                LEVELS_SHOWN.forEach(level -> cells.add(NumberFormats.significant(quantile(horizon, level), digits)));
                Double chance = horizon.getCrashProbability();
                if (chance != null) {
                    cells.add(NumberFormats.fixed(100 * chance, 1) + "%");
                }
                table.row(cells);
            }
        }
        if (crashLevel != null) {
            table.note((rebound ? "A rebound is a rise to %s or above." : "A crash is a fall to %s or below.")
                    .formatted(NumberFormats.significant(crashLevel, digits)));
        }
        return table;
    }

    private static double quantile(Horizon horizon, String level) {
        return horizon.getQuantiles().getOrDefault(level, Double.NaN);
    }

    /** Draws the latest bars, and the forecast's bands from the last of them on. */
    private static ReportChart fan(FitSample sample, SampleColumn column, List<Horizon> horizons) {
        int rows = sample.times().size();
        int past = Math.min(BARS_DRAWN, rows);
        List<Instant> times = new ArrayList<>(sample.times().subList(rows - past, rows));
        horizons.forEach(horizon -> times.add(sample.interval().end(times.get(times.size() - 1))));
        double[] closes = blank(times.size());
        System.arraycopy(column.prices(), rows - past, closes, 0, past);
        Function<String, double[]> path = level -> {
            double[] values = blank(times.size());
            values[past - 1] = closes[past - 1];
            horizons.forEach(horizon -> values[past - 1 + horizon.getSteps()] = quantile(horizon, level));
            return values;
        };
        return ReportChart.overTime("Forecast of " + column.name(), times)
                .band("90%", path.apply("0.05"), path.apply("0.95"))
                .band("50%", path.apply("0.25"), path.apply("0.75"))
                .line("Close", closes)
                .dashedLine("Median", path.apply("0.5"));
    }

    private static double[] blank(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
