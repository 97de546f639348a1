package dev.foreshock.benchmarks;

import dev.foreshock.engine.Observation;
import dev.foreshock.records.Direction;
import dev.foreshock.records.Verdict;
import dev.foreshock.settings.Settings;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** How often the engine gives each verdict, stage and episode, over many simulated paths. */
record SignalRates(List<SignalCounts> paths) {
    /** Runs the paths with the seeds from 0 on, on all cores. */
    static SignalRates of(int paths, Settings settings, IntFunction<List<Observation>> barsOfSeed) {
        return new SignalRates(IntStream.range(0, paths)
                .parallel()
                .mapToObj(seed -> SignalCounts.of(barsOfSeed.apply(seed), settings))
                .toList());
    }

    double percentage(Verdict verdict) {
        return 100 * perBar(path -> path.verdicts().getOrDefault(verdict, 0L));
    }

    double watchPercentage() {
        return 100 * perBar(SignalCounts::watchBars);
    }

    double bubblesPerThousand(Direction direction) {
        return 1000 * perBar(path -> path.openings(direction).size());
    }

    double predictabilityEpisodesPerThousand() {
        return 1000 * perBar(SignalCounts::predictabilityEpisodes);
    }

    private double perBar(ToLongFunction<SignalCounts> count) {
        return (double) paths.stream().mapToLong(count).sum()
                / paths.stream().mapToLong(SignalCounts::liveBars).sum();
    }
}
