package dev.foreshock.backtest;

import dev.foreshock.bubble.BubbleStage;
import dev.foreshock.input.PriceHistory;
import dev.foreshock.report.HtmlReport;
import dev.foreshock.report.NumberFormats;
import dev.foreshock.report.ReportChart;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The backtest as one page. */
final class BacktestReport {
    private BacktestReport() {}

    static HtmlReport of(String title, PriceHistory prices, List<SeriesRun> runs) {
        List<String> files = prices.summary().lines().toList();
        HtmlReport report = new HtmlReport(
                "Backtest of " + title, files.size() == 1 ? files.get(0) : files.size() + " files, listed at the end.");
        if (!prices.warnings().isEmpty()) {
            report.table(
                    "Warnings about the prices",
                    "The results rest on the prices as they were read.",
                    List.of("Warning"),
                    prices.warnings().stream().map(List::of).toList());
        }
        report.table(
                "Findings",
                "Each forecast used only the bars before it. A better score is no trading profit: costs are not counted.",
                List.of("Series", "Result"),
                runs.stream()
                        .map(SeriesRun::summary)
                        .map(summary -> List.of(summary.symbol(), BacktestFindings.of(summary)))
                        .toList());
        for (SeriesRun run : runs) {
            if (!run.chartPoints().isEmpty()) {
                describe(report, run);
            }
        }
        if (files.size() > 1) {
            report.section("Files")
                    .table(
                            "How each file was read",
                            "",
                            List.of("File"),
                            files.stream().map(List::of).toList());
        }
        return report;
    }

    private static void describe(HtmlReport report, SeriesRun run) {
        BacktestSummary summary = run.summary();
        List<ChartTrace.ChartPoint> points = run.chartPoints();
        List<Instant> times = points.stream().map(ChartTrace.ChartPoint::time).toList();
        ReportChart price = ReportChart.overTime("Price, forecast bands and episodes", times)
                .explained("Each band is what was forecast for that bar "
                        + run.settings().horizons() + " bars before. Drag to zoom.")
                .band("90%", quantile(points, "0.05"), quantile(points, "0.95"))
                .band("50%", quantile(points, "0.25"), quantile(points, "0.75"))
                .line(
                        "Close",
                        points.stream()
                                .mapToDouble(ChartTrace.ChartPoint::close)
                                .toArray());
        for (BacktestSummary.EpisodeSpan episode : summary.episodes()) {
            String closed = episode.closed();
            price.shade(label(episode), Instant.parse(episode.opened()), closed == null ? null : Instant.parse(closed));
        }
        report.section(summary.symbol()).chart(run.settings().logPrices() ? price.logScale() : price);
        if (summary.horizons().isEmpty()) {
            return;
        }
        report.chart(ReportChart.overTime("Cumulative skill", times)
                .explained(
                        "Skill is the one-step log score less that of a GARCH random walk, summed. Model skill is what MAR and ARMA add to the volatility models.")
                .line(
                        "Skill",
                        points.stream()
                                .mapToDouble(ChartTrace.ChartPoint::skill)
                                .toArray())
                .line(
                        "Model skill",
                        points.stream()
                                .mapToDouble(ChartTrace.ChartPoint::modelSkill)
                                .toArray())
                .level("Level with the baseline", 0));
        report.chart(ReportChart.overCategories(
                        "Calibration",
                        IntStream.range(0, 10)
                                .mapToObj(i -> (10 * i) + "–" + (10 * i + 10))
                                .toList())
                .explained(
                        "The share of closes in each tenth of the one-step forecast. High ends mean bands that are too narrow.")
                .bars(
                        "Closes",
                        summary.calibration().stream()
                                .mapToDouble(Double::doubleValue)
                                .toArray())
                .level("Ideal", 0.1)
                .percent());
        report.chart(ReportChart.overCategories(
                        "Coverage by horizon",
                        summary.horizons().stream()
                                .map(horizon -> String.valueOf(horizon.steps()))
                                .toList())
                .explained("The share of closes inside the 90% interval.")
                .bars(
                        "Inside",
                        summary.horizons().stream()
                                .mapToDouble(horizon -> horizon.pool().coverage90())
                                .toArray())
                .level("Ideal", 0.9)
                .percent());
        tabulate(report, summary);
        TrackRecordTables.addTo(report, summary);
    }

    private static void tabulate(HtmlReport report, BacktestSummary summary) {
        List<String> scores = List.of("Log score", "Quantile loss", "50% covers", "90% covers");
        BacktestSummary.HorizonSummary next = summary.horizons().get(0);
        List<List<String>> members = new ArrayList<>(
                List.of(row("pool", next.pool()), row("volatility models alone", next.volatilityOnly())));
        next.members().forEach((name, own) -> members.add(row(name, own)));
        report.table(
                "Members at one step",
                "A higher log score and a lower loss are better. garch is the baseline.",
                Stream.concat(Stream.of("Member"), scores.stream()).toList(),
                members);
        report.table(
                "The pool by horizon",
                "The Diebold-Mariano statistic is of the quantile loss: above 2 the pool beats the baseline, below −2 it loses.",
                Stream.of(List.of("Steps"), scores, List.of("Diebold-Mariano"))
                        .flatMap(List::stream)
                        .toList(),
                summary.horizons().stream().map(BacktestReport::row).toList());
        if (!summary.episodes().isEmpty()) {
            report.table(
                    "Episodes",
                    "An alert describes the recent past. It does not time the turn.",
                    List.of("Kind", "Opened", "Closed", "Why"),
                    summary.episodes().stream()
                            .map(episode -> List.of(
                                    label(episode),
                                    time(episode.opened()),
                                    episode.closed() == null ? "still open" : time(episode.closed()),
                                    episode.message()))
                            .toList());
        }
    }

    private static List<String> row(BacktestSummary.HorizonSummary horizon) {
        Double statistic = horizon.quantileLossTest().statistic();
        List<String> row = row(String.valueOf(horizon.steps()), horizon.pool());
        row.add(statistic == null ? "too few" : String.format(Locale.ROOT, "%+.2f", statistic));
        return row;
    }

    private static List<String> row(String label, BacktestSummary.MeanScores scores) {
        String cells = String.format(
                Locale.ROOT,
                "%.4f %.4g %.1f%% %.1f%%",
                scores.logScore(),
                scores.quantileLoss(),
                100 * scores.coverage50(),
                100 * scores.coverage90());
        List<String> row = new ArrayList<>(List.of(label));
        Collections.addAll(row, cells.split(" ", -1));
        return row;
    }

    static String label(BacktestSummary.EpisodeSpan episode) {
        if (episode.direction() == null) {
            return "Predictable";
        }
        return (BubbleStage.WATCH.label().equals(episode.stage()) ? "Watch " : "Bubble ") + episode.direction();
    }

    static String time(String instant) {
        return NumberFormats.time(Instant.parse(instant));
    }

    private static double[] quantile(List<ChartTrace.ChartPoint> points, String level) {
        return points.stream()
                .map(ChartTrace.ChartPoint::forecast)
                .mapToDouble(forecast ->
                        forecast == null ? Double.NaN : forecast.getQuantiles().getOrDefault(level, Double.NaN))
                .toArray();
    }
}
