package dev.foreshock.inference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.mar.MarModel;
import dev.foreshock.mar.MarSpec;
import dev.foreshock.testing.Seeds;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UnitRootTestTest {
    private static final MarModel STATIONARY =
            MarModel.of(new double[] {-0.4}, new double[] {0.5}, 0, 1, StudentT.of(4));

    private static long rejections(int paths, IntFunction<double[]> path) {
        return IntStream.range(0, paths)
                .mapToObj(path)
                .filter(y -> UnitRootTest.at(
                                UnitRootTest.preferred(MarSpec.of(2, 1).fit(y)), y)
                        .filter(test -> test.rejects(0.05))
                        .isPresent())
                .count();
    }

    @Test
    void shouldKeepItsSizeWithTwoLagsAndAnIntercept() {
        assertThat(rejections(400, seed -> Vectors.runningSum(STATIONARY.simulate(400, Seeds.random(seed)))))
                .isBetween(8L, 33L);
    }

    @Test
    void shouldNotRejectWhenTheRootLiesOnItsBound() {
        assertThat(rejections(30, seed -> {
                    double[] steps = STATIONARY.simulate(400, Seeds.random(seed));
                    Arrays.setAll(steps, t -> steps[t] + t / 100.0);
                    return Vectors.runningSum(steps);
                }))
                .isZero();
    }

    @Test
    void shouldRejectAStationarySeries() {
        assertThat(rejections(20, seed -> STATIONARY.simulate(400, Seeds.random(seed))))
                .isEqualTo(20);
    }
}
