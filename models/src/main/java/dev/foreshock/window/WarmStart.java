package dev.foreshock.window;

import dev.foreshock.likelihood.Maxima;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The local maxima of one likelihood, from which the next bar's fit starts.
 *
 * @param maxima the named parameters of each maximum, highest first
 * @param preferred the index of the maximum that the forecast was made from
 */
public record WarmStart(List<Map<String, Double>> maxima, int preferred) {
    public WarmStart {
        maxima = maxima.stream()
                .map(parameters -> Collections.unmodifiableMap(new LinkedHashMap<>(parameters)))
                .toList();
    }

    static WarmStart of(Maxima<?> maxima) {
        return new WarmStart(
                maxima.all().stream()
                        .map(maximum -> maximum.model().parameters())
                        .toList(),
                maxima.all().indexOf(maxima.preferred()));
    }
}
