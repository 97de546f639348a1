package dev.foreshock.pool;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathBudgetTest {
    @ParameterizedTest
    @CsvSource({"1,377", "0.3,233", "0.15,144", "0.08,89", "0.0001,55"})
    void shouldSpendPathsByTheWeightAtLaterSteps(double weight, int paths) {
        double[][] weights = {{0.5}, {weight}, {weight}};

        assertThat(PathBudget.pathsOf(0, weights, 377)).isEqualTo(paths);
    }
}
