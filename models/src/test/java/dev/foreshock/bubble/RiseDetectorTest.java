package dev.foreshock.bubble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.law.Vectors;
import dev.foreshock.window.BarWindow;
import dev.foreshock.window.ModelledSeries;
import dev.foreshock.window.Refitter;
import dev.foreshock.window.WindowFits;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RiseDetectorTest {
    private static WindowFits fits(double[] levels) {
        return WindowFits.refitting(
                new ModelledSeries(BarWindow.ofCloses(levels), List.of(), false), 1, Refitter.cold());
    }

    /** Steps of ±1, and then 39 that alternate between 3 and −1, so that both variances are known. */
    private static double[] run(double sign) {
        double[] steps = new double[499];
        Arrays.setAll(steps, t -> sign * (t < 460 ? (t % 2 == 0 ? 1 : -1) : (t % 2 == 0 ? 3 : -1)));
        return Vectors.runningSum(steps);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -1})
    void shouldMeasureARunAgainstAMixOfBothVariances(double sign) {
        WindowFits fits = fits(run(sign));

        DetectorReading reading = RiseDetector.INSTANCE.read(fits);

        // Twenty steps of 3 and nineteen of −1 make a move of 41, with a sum of squares of 199.
        assertThat(reading.statistic()).isCloseTo(41 / Math.sqrt(0.75 * 39 + 0.25 * 199), within(1e-9));
        assertThat(reading.run().upward()).isEqualTo(sign > 0);
        assertThat(reading.run().bars()).isEqualTo(39);
        assertThat(RiseDetector.deviations(fits, 39).orElseThrow()).isCloseTo(41 / Math.sqrt(39), within(1e-9));
    }

    @Test
    void shouldTakeNoLoneTickOfAFlatPriceForARun() {
        double[] levels = new double[500];
        levels[499] = 1;

        assertThat(RiseDetector.INSTANCE.read(fits(levels)).statistic()).isCloseTo(2, within(1e-9));
    }
}
