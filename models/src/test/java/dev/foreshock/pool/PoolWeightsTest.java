package dev.foreshock.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PoolWeightsTest {
    private static final PoolWeights LEARNT = new PoolWeights(Map.of("garch", 0.6, "mar", 0.3, "arma", 0.1));

    @Test
    void shouldKeepTheProportionsOfTheOthersWhenAMemberComesOrGoes() {
        PoolWeights weights = LEARNT.among(List.of("garch", "mar", "new"));

        // The newcomer enters with a tenth of its starting weight of 0.15.
        assertThat(weights.of("new")).isCloseTo(0.015 / 0.915, within(1e-12));
        assertThat(weights.of("garch")).isCloseTo(0.6 / 0.915, within(1e-12));
        assertThat(weights.of("mar")).isCloseTo(0.3 / 0.915, within(1e-12));
    }

    @Test
    void shouldMoveHalfwayToThePosteriorOfTheMembersThatWereScored() {
        Map<String, Double> logScores = Map.of("garch", Math.log(1), "mar", Math.log(4));

        // Without arma the prior is 2/3 and 1/3, so the pool's density is 2, and the posterior is 1/3 and 2/3.
        assertThat(LEARNT.pooledLogScore(logScores)).isCloseTo(Math.log(2), within(1e-12));
        PoolWeights updated = LEARNT.updated(logScores);
        assertThat(updated.of("garch")).isCloseTo(0.45, within(1e-3));
        assertThat(updated.of("mar")).isCloseTo(0.45, within(1e-3));
        assertThat(updated.of("arma")).isCloseTo(0.1, within(1e-3));
    }

    @Test
    void shouldNotHandThePoolToAMinorMemberOnOneShock() {
        PoolWeights weights = new PoolWeights(Map.of("garch", 0.999, "mar", 0.001));

        assertThat(weights.updated(Map.of("garch", -500.0, "mar", -10.0)).of("mar"))
                .isLessThan(0.01);
    }
}
