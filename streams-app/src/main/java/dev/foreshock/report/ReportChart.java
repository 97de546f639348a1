package dev.foreshock.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chart of a report, built layer by layer. Every layer has one value for each x; NaN leaves a gap. */
public final class ReportChart {
    // More digits than this cannot be seen, and would double the size of the file.
    private static final MathContext DRAWN_DIGITS = new MathContext(8);

    private final ObjectNode spec = JsonNodeFactory.instance.objectNode();
    private final ArrayNode x = spec.putArray("x");
    private final ArrayNode layers = spec.putArray("layers");

    private ReportChart(String title, String axis) {
        spec.put("title", title).put("axis", axis);
    }

    /** A chart of the page's full width over bars, which are spaced evenly whatever the gaps between their times. */
    public static ReportChart overTime(String title, List<Instant> times) {
        ReportChart chart = new ReportChart(title, "time");
        times.forEach(time -> chart.x.add(time.toEpochMilli()));
        chart.spec.put("wide", true);
        return chart;
    }

    /** A chart of half the width over ascending numbers, such as lags. */
    public static ReportChart overNumbers(String title, String axisLabel, double[] x) {
        ReportChart chart = new ReportChart(title, "number");
        append(chart.x, x);
        chart.spec.put("xLabel", axisLabel);
        return chart;
    }

    /** A chart of half the width over short names. */
    public static ReportChart overCategories(String title, List<String> names) {
        ReportChart chart = new ReportChart(title, "category");
        names.forEach(chart.x::add);
        return chart;
    }

    /** Says in a line how to read the chart. */
    public ReportChart explained(String explanation) {
        spec.put("explanation", explanation);
        return this;
    }

    public ReportChart line(String label, double[] values) {
        return column(layer("line", label), "values", values);
    }

    public ReportChart dashedLine(String label, double[] values) {
        return column(layer("dashed", label), "values", values);
    }

    /** Bars from zero; several sets stand side by side. */
    public ReportChart bars(String label, double[] values) {
        return column(layer("bars", label), "values", values);
    }

    /** A translucent band, such as a forecast interval. Add the widest first. */
    public ReportChart band(String label, double[] low, double[] high) {
        ObjectNode band = layer("band", label);
        return column(band, "low", low).column(band, "high", high);
    }

    /** Shades an episode of a chart over time; a null end runs to the last bar. Equal labels share a colour. */
    public ReportChart shade(String label, Instant from, @Nullable Instant to) {
        spec.withArrayProperty("shades")
                .addObject()
                .put("label", label)
                .put("from", from.toEpochMilli())
                .put("to", to == null ? null : Long.valueOf(to.toEpochMilli()));
        return this;
    }

    /** A horizontal guide, such as a critical value. The label may be empty. */
    public ReportChart level(String label, double value) {
        if (Double.isFinite(value)) {
            spec.withArrayProperty("levels").addObject().put("label", label).put("value", value);
        }
        return this;
    }

    /** Shows the values, which are shares, as percentages. */
    public ReportChart percent() {
        spec.put("unit", "percent");
        return this;
    }

    /** Uses a log scale, on which values that are not positive leave gaps. */
    public ReportChart logScale() {
        spec.put("log", true);
        return this;
    }

    /** What chart.js draws. */
    ObjectNode spec() {
        return spec;
    }

    private ObjectNode layer(String kind, String label) {
        return layers.addObject().put("kind", kind).put("label", label);
    }

    private ReportChart column(ObjectNode layer, String name, double[] values) {
        if (values.length != x.size()) {
            throw new IllegalArgumentException(
                    layer.get("label") + " has " + values.length + " values for " + x.size() + " positions");
        }
        append(layer.putArray(name), values);
        return this;
    }

    private static void append(ArrayNode array, double[] values) {
        for (double value : values) {
            if (Double.isFinite(value)) {
                array.add(new BigDecimal(value, DRAWN_DIGITS).doubleValue());
            } else {
                array.addNull();
            }
        }
    }
}
