package dev.foreshock.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.foreshock.law.StudentT;
import dev.foreshock.records.Horizon;
import dev.foreshock.records.Status;
import dev.foreshock.testing.Seeds;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever the finite prices, what is published is finite and in order. */
class AnySeriesTest {
    static IntStream seeds() {
        return IntStream.range(0, 42);
    }

    private static double[] awkward(int seed) {
        UniformRandomProvider random = Seeds.random(seed);
        double[] wild = StudentT.of(0.5).sampler(random).samples(70).toArray();
        double unit = Math.pow(10, seed % 3 == 0 ? 0 : random.nextInt(-250, 250));
        IntToDoubleFunction shape = switch (seed % 7) {
            case 0 -> t -> Math.exp(Math.max(-100, Math.min(100, wild[t])));
            case 1 -> t -> 1 + t;
            case 2 -> t -> Math.pow(1.5, t);
            case 3 -> t -> 2 + t % 2;
            case 4 -> t -> 1 + 1e-15 * random.nextInt(50);
            case 5 -> t -> t == 50 ? 1e30 : 1 + 1e-3 * random.nextDouble();
            default -> t -> wild[t];
        };
        return IntStream.range(0, 70)
                .mapToDouble(t -> unit * shape.applyAsDouble(t))
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void shouldPublishOnlyFiniteOrderedNumbers(int seed) {
        EngineDriver driver =
                new EngineDriver("window=40", seed % 2 == 0 ? "transform=log" : "transform=none").play(awkward(seed));
        assertThat(driver.published()).noneMatch(record -> record.contains("\"NaN\"") || record.contains("Infinity\""));
        for (StepResult step : driver.steps) {
            assertThat(step.forecast() != null).isEqualTo(step.signal().getStatus() == Status.live);
            if (step.forecast() == null) {
                assertThat(step.signal().getMessage()).isNotBlank();
                continue;
            }
            assertThat(step.forecast().getMembers().stream()
                            .mapToDouble(member -> member.getWeight())
                            .sum())
                    .isCloseTo(1, within(1e-9));
            for (Horizon horizon : step.forecast().getHorizons()) {
                assertThat(List.copyOf(horizon.getQuantiles().values())).isSorted();
                assertThat(Objects.requireNonNullElse(horizon.getCrashProbability(), 0.0))
                        .isBetween(0.0, 1.0);
            }
        }
    }
}
