package dev.foreshock.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BarWindowTest {
    private static final double UNKNOWN = Double.NaN;

    @Test
    void shouldKeepItsRowsWhenAColumnIsAddedOrMissing() {
        BarWindow window = BarWindow.ofCloses(1, 2, 3)
                .append(Map.of("close", 4.0, "high", 40.0), 4)
                .append(Map.of("close", 5.0), 4);

        assertThat(window.start()).isEqualTo(1);
        assertThat(window.column("close")).containsExactly(2, 3, 4, 5);
        assertThat(window.column("high")).isEqualTo(new double[] {UNKNOWN, UNKNOWN, 40, UNKNOWN});
        assertThat(window.last("low")).isNaN();
    }

    @Test
    void shouldNotChangeThroughItsArraysOrByGrowing() {
        double[] closes = {1, 2};
        BarWindow window = BarWindow.ofCloses(closes);

        closes[0] = 9;
        window.column("close")[1] = 9;

        assertThat(window.append(Map.of("close", 3.0), 2).column("close")).containsExactly(2, 3);
        assertThat(window.column("close")).containsExactly(1, 2);
    }

    @Test
    void shouldHoldWhatAPlainListOfRowsHolds() {
        Random random = new Random(1);
        List<Map<String, Double>> rows = new ArrayList<>();
        BarWindow window = BarWindow.EMPTY;
        for (int bar = 0; bar < 5000; bar++) {
            Map<String, Double> row = random.nextInt(40) == 0
                    ? Map.of("close", random.nextDouble(), "high", random.nextDouble())
                    : Map.of("close", random.nextDouble());
            int capacity = random.nextInt(200) == 0 ? 1 + random.nextInt(100) : 200;
            if (random.nextInt(300) == 0) {
                window = window.cleared();
                rows.clear();
            }

            window = window.append(row, capacity);
            rows.add(row);
            rows.subList(0, Math.max(0, rows.size() - capacity)).clear();

            assertThat(window.end()).isEqualTo(bar + 1);
            assertThat(window.blocks()).hasSizeLessThanOrEqualTo(rows.size() / RowBlock.MAX_ROWS + 2);
            for (String name : List.of("close", "high")) {
                double[] expected = rows.stream()
                        .mapToDouble(each -> each.getOrDefault(name, UNKNOWN))
                        .toArray();
                assertThat(window.column(name)).isEqualTo(expected);
                assertThat((Double) window.last(name)).isEqualTo(row.getOrDefault(name, UNKNOWN));
            }
        }
    }

    @Test
    void shouldRefuseBlocksWithAGap() {
        RowBlock first = new RowBlock(0, List.of("close"), DoubleBuffer.allocate(2));
        RowBlock later = new RowBlock(3, List.of("close"), DoubleBuffer.allocate(1));

        assertThatThrownBy(() -> BarWindow.of(0, List.of(first, later))).hasMessageContaining("Row 2 is missing");
        assertThatThrownBy(() -> BarWindow.of(1, List.of(later))).hasMessageContaining("Row 1 is missing");
    }
}
