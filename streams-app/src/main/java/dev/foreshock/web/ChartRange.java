package dev.foreshock.web;

import com.fasterxml.jackson.databind.JsonNode;
import dev.foreshock.records.Signal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers a range of bars for the charts. If it has too many, equal groups of them are merged into one candle each. */
final class ChartRange {
    record RangeResponse(int bars, int barsPerPoint, JsonNode history) {}

    private final int barsPerPoint;
    private final List<HistoryBar> points = new ArrayList<>();
    private @Nullable HistoryBar beforeFirst;
    private int bars;

    private ChartRange(int barsPerPoint) {
        this.barsPerPoint = barsPerPoint;
    }

    static RangeResponse read(ArchivedRange range, int maxPoints) {
        ChartRange chart = new ChartRange(1 + Math.max(0, range.bars() - 1) / maxPoints);
        range.forEach(chart::add);
        return new RangeResponse(chart.bars, chart.barsPerPoint, HistoryJson.columns(chart.beforeFirst, chart.points));
    }

    private void add(Signal signal, @Nullable Signal before) {
        if (bars == 0 && barsPerPoint == 1 && before != null) {
            beforeFirst = HistoryBar.of(before);
        }
        HistoryBar bar = HistoryBar.of(signal);
        points.add(
                bars++ % barsPerPoint == 0
                        ? bar
                        : points.remove(points.size() - 1).mergedWith(bar));
    }
}
