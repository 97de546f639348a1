package dev.foreshock.pool;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathBudgetTest {
    @ParameterizedTest
    @CsvSource({"1,false,377", "0.3,false,233", "0.15,false,144", "0.08,false,89", "0.0001,false,55", "0.0001,true,144"
    })
    void shouldSpendPathsByTheWeightAtLaterSteps(double weight, boolean baseline, int paths) {
        double[][] weights = {{0.5}, {weight}, {weight}};

        assertThat(PathBudget.pathsOf(0, baseline, weights, 377)).isEqualTo(paths);
    }
}
