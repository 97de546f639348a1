package dev.foreshock.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foreshock.web.HistoryBar.Figure;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Writes successive bars as the columns that the OpenAPI file calls History. */
final class HistoryJson {
    private HistoryJson() {}

    /** The quantiles beside each bar are those that the bar before forecast. The first bar's come from {@code before}. */
    static ObjectNode columns(@Nullable HistoryBar before, Collection<HistoryBar> bars) {
        ObjectNode columns = JsonNodeFactory.instance.objectNode();
        ArrayNode times = columns.putArray("time");
        ArrayNode prices = columns.putArray("price");
        for (HistoryBar bar : bars) {
            times.add(bar.time);
            prices.add(bar.close);
        }
        for (Figure figure : Figure.values()) {
            ArrayNode column = columns.putArray(figure.column);
            HistoryBar previous = before;
            for (HistoryBar bar : bars) {
                HistoryBar source = figure.isQuantile() ? previous : bar;
                add(column, source == null ? Float.NaN : source.get(figure));
                previous = bar;
            }
        }
        ObjectNode others = columns.putObject("otherDetectors");
        bars.stream()
                .flatMap(bar -> bar.otherDetectors.keySet().stream())
                .distinct()
                .sorted()
                .forEach(id -> {
                    ArrayNode column = others.putArray(id);
                    bars.forEach(bar -> add(column, bar.otherDetectors.getOrDefault(id, Float.NaN)));
                });
        return columns;
    }

    private static void add(ArrayNode column, float value) {
        column.add(Float.isFinite(value) ? value : null);
    }
}
