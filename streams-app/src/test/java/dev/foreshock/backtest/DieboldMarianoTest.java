package dev.foreshock.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.law.Gaussian;
import dev.foreshock.law.Vectors;
import dev.foreshock.testing.Seeds;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DieboldMarianoTest {
    @ParameterizedTest
    @CsvSource({"1,0,0.03,0.08", "10,0,0.03,0.10", "1,0.1,0.85,0.93"})
    void shouldRejectAsOftenAsTheoryGives(int steps, double gain, double least, double most) {
        int runs = 1000;
        int rejected = 0;
        for (int run = 0; run < runs; run++) {
            double[] sums = Vectors.runningSum(Gaussian.LAW
                    .sampler(Seeds.random(run))
                    .samples(1000L + steps)
                    .toArray());
            DieboldMariano test = new DieboldMariano(steps);
            IntStream.range(0, 1000).forEach(t -> test.add(gain + sums[t + steps] - sums[t]));
            rejected += test.result().pValue() < 0.05 ? 1 : 0;
        }
        assertThat((double) rejected / runs).isBetween(least, most);
    }
}
