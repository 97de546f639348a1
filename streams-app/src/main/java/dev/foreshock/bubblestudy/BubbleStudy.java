package dev.foreshock.bubblestudy;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foreshock.gsadf.ExplosiveEpisode;
import dev.foreshock.gsadf.GsadfResult;
import dev.foreshock.gsadf.GsadfSpec;
import dev.foreshock.report.HtmlReport;
import dev.foreshock.report.NumberFormats;
import dev.foreshock.report.ReportChart;
import dev.foreshock.report.SummaryTable;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The findings on one series, in each form that the command prints. */
public final class BubbleStudy {
    /** A chart of a longer series is thinned to about this many points. */
    private static final int MOST_POINTS = 10_000;

    private final StudySample sample;
    private final GsadfResult result;

    BubbleStudy(StudySample sample, GsadfResult result) {
        this.sample = sample;
        this.result = result;
    }

    /** Returns one line of JSON. */
    public String json() {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("symbol", sample.symbol);
        putTest(json, "gsadf", result.gsadf());
        putTest(json, "sadf", result.sadf());
        json.put("rows", sample.prices.length)
                .put("transform", sample.logs ? "log" : "none")
                .put("lags", sample.spec.lags())
                .put("minWindow", sample.spec.fewestRows())
                .put("boundary", sample.spec.boundary().label())
                .put("draws", sample.spec.draws())
                .put("level", sample.spec.level());
        ArrayNode episodes = json.putArray("episodes");
        for (ExplosiveEpisode episode : result.episodes()) {
            OptionalDouble doubling = episode.doublingBars();
            episodes.addObject()
                    .put("start", sample.times.get(episode.first()).toString())
                    .put("end", sample.times.get(episode.last()).toString())
                    .put("ongoing", isOngoing(episode))
                    .put("bars", episode.last() - episode.first() + 1)
                    .put("direction", direction(episode))
                    .put("strongest", sample.times.get(episode.strongest()).toString())
                    .put("bsadf", result.backward(episode.strongest()))
                    .put("root", episode.root())
                    .put("doublingBars", doubling.isPresent() ? Double.valueOf(doubling.getAsDouble()) : null);
        }
        return json.toString();
    }

    public String text() {
        return SummaryTable.wrap("", sample.symbol + ": " + description())
                + tables().stream().map(table -> "\n" + table.text()).collect(Collectors.joining());
    }

    public void addTo(HtmlReport report) {
        report.section(sample.symbol).text(description());
        int stride = 1 + (sample.prices.length - 1) / MOST_POINTS;
        int[] shown = IntStream.range(0, sample.prices.length)
                .filter(t -> (sample.prices.length - 1 - t) % stride == 0)
                .toArray();
        List<Instant> times = Arrays.stream(shown).mapToObj(sample.times::get).toList();
        ReportChart price = ReportChart.overTime("Price and episodes", times)
                .line(
                        "Close",
                        Arrays.stream(shown).mapToDouble(t -> sample.prices[t]).toArray());
        ReportChart statistic = ReportChart.overTime("Backward sup ADF", times)
                .explained("An episode is a run of the statistic over its simulated " + levelText() + " boundary.")
                .line(
                        "BSADF",
                        Arrays.stream(shown).mapToDouble(result::backward).toArray())
                .dashedLine(
                        "Boundary",
                        Arrays.stream(shown).mapToDouble(result::boundary).toArray());
        for (ReportChart chart : List.of(sample.logs ? price.logScale() : price, statistic)) {
            result.episodes()
                    .forEach(episode -> chart.shade(
                            "Explosive " + direction(episode),
                            sample.times.get(episode.first()),
                            sample.times.get(episode.last())));
            report.chart(chart);
        }
        tables().forEach(table -> table.addTo(report));
    }

    private String description() {
        return "%d %s from %s to %s, with --lags %d and windows of at least %d rows."
                .formatted(
                        sample.prices.length,
                        sample.logs ? "log prices" : "values, without logs,",
                        time(0),
                        time(sample.prices.length - 1),
                        sample.spec.lags(),
                        sample.spec.fewestRows());
    }

    private List<SummaryTable> tables() {
        SummaryTable tests = new SummaryTable(
                "Tests against a random walk", "test", "statistic", levelText() + " critical value", "p-value");
        addTest(tests, "SADF", result.sadf());
        addTest(tests, "GSADF", result.gsadf());
        if (!result.isExplosive()) {
            tests.note("GSADF does not reject a random walk, so no episodes are dated.");
        } else if (result.episodes().isEmpty()) {
            tests.note("GSADF rejects a random walk, but BSADF is never over its boundary for " + shortestEpisode()
                    + " rows on end.");
        }
        tests.note(
                sample.spec.boundary() == GsadfSpec.NullKind.WILD_BOOTSTRAP
                        ? "The " + sample.spec.draws() + " wild-bootstrap walks have the series' own volatility."
                        : "The " + sample.spec.draws()
                                + " Monte Carlo walks have constant volatility. Where it changes, as in most markets, these p-values are too low; check with --boundary wild-bootstrap.");
        return result.episodes().isEmpty() ? List.of(tests) : List.of(tests, episodeTable());
    }

    private SummaryTable episodeTable() {
        SummaryTable table =
                new SummaryTable("Episodes", "start", "end", "bars", "direction", "highest BSADF", "doubling time");
        for (ExplosiveEpisode episode : result.episodes()) {
            table.row(
                    time(episode.first()),
                    isOngoing(episode) ? "ongoing" : time(episode.last()),
                    String.valueOf(episode.last() - episode.first() + 1),
                    direction(episode),
                    NumberFormats.fixed(result.backward(episode.strongest()), 2),
                    NumberFormats.fixed(episode.doublingBars().orElse(Double.NaN), 1));
        }
        table.note("BSADF is over its boundary for at least " + shortestEpisode()
                + " rows. The doubling time is the bars in which the distance from the run's origin doubled.");
        return table;
    }

    private static void putTest(ObjectNode json, String name, GsadfResult.SimulatedTest test) {
        json.put(name, test.statistic())
                .put(name + "Critical", test.criticalValue())
                .put(name + "P", test.pValue());
    }

    private static void addTest(SummaryTable table, String name, GsadfResult.SimulatedTest test) {
        table.row(
                name,
                NumberFormats.fixed(test.statistic(), 4),
                NumberFormats.fixed(test.criticalValue(), 2),
                NumberFormats.pValue(test.pValue()));
    }

    private static String direction(ExplosiveEpisode episode) {
        return episode.upward() ? "up" : "down";
    }

    private boolean isOngoing(ExplosiveEpisode episode) {
        return episode.last() == sample.prices.length - 1;
    }

    private int shortestEpisode() {
        return GsadfResult.shortestEpisode(sample.prices.length);
    }

    private String levelText() {
        return BigDecimal.valueOf(sample.spec.level())
                        .movePointRight(2)
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }

    private String time(int index) {
        return NumberFormats.time(sample.times.get(index));
    }
}
