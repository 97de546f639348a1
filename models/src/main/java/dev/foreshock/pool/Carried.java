package dev.foreshock.pool;

import dev.foreshock.likelihood.Maxima;
import java.util.List;

/**
 * The maxima of one likelihood, as they pass from bar to bar.
 *
 * @param maxima each one's {@link Model#values()}, highest first
 */
public record Carried(List<double[]> maxima, int preferred) {
    static Carried of(Maxima<?> maxima) {
        return new Carried(
                maxima.all().stream().map(maximum -> maximum.model().values()).toList(),
                maxima.all().indexOf(maxima.preferred()));
    }
}
