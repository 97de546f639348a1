package dev.foreshock.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.foreshock.engine.Engine;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.StepResult;
import dev.foreshock.forecast.TransformedForecaster;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.pool.MeanModel;
import dev.foreshock.pool.MemberFit;
import dev.foreshock.pool.PoolMember;
import dev.foreshock.pool.RandomWalkMean;
import dev.foreshock.records.Bar;
import dev.foreshock.settings.Settings;
import dev.foreshock.testing.Seeds;
import dev.foreshock.wire.PlainJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BatchPipelineTest {
    private static final EngineSettings SETTINGS =
            EngineSettings.of(Settings.defaults().with("window", 60));

    /** The paths of this baseline overflow on some bars, which only the second half of a step finds out. */
    private static ModelRegistry withUnsteadyBaseline() {
        MeanModel unsteady = (scaled, errors, spec, fits) -> {
            MemberFit sound = new RandomWalkMean().fit(scaled, errors, spec, fits);
            double factor = fits.series().bars().end() % 37 < 2 ? Double.NaN : 1;
            return new MemberFit(
                    new TransformedForecaster(sound.forecaster(), 0, 1, paths -> values -> values[0] *= factor),
                    sound.likelihood());
        };
        return new ModelRegistry(
                ModelRegistry.STANDARD.members().stream()
                        .map(member -> member.isBaseline()
                                ? new PoolMember(member.id(), unsteady, member.volatility(), member.errors())
                                : member)
                        .toList(),
                ModelRegistry.STANDARD.detectors());
    }

    @Test
    void shouldWriteWhatSingleStepsGiveEvenWhenForecastsFail(@TempDir Path folder) throws IOException {
        ModelRegistry models = withUnsteadyBaseline();
        Engine engine = new Engine("X", SETTINGS, models);
        SeriesState state = SeriesState.INITIAL;
        List<StepResult> expected = new ArrayList<>();
        SeriesRun run = new SeriesRun("X", SETTINGS, models);
        double[] levels = Vectors.runningSum(
                StudentT.of(5).sampler(Seeds.random(1)).samples(250).toArray());

        try (RecordFiles files = new RecordFiles();
                BatchPipeline pipeline = new BatchPipeline(files, () -> {})) {
            files.open(folder);
            for (int t = 0; t < levels.length; t++) {
                Instant time = Instant.ofEpochSecond(60L * t);
                double price = Math.exp(levels[t] / 100);
                Observation observation = Observation.of(
                        new Bar("X", time, time.plusSeconds(60), "PT1M", price, price, price, price, null));
                expected.add(engine.step(state, observation));
                state = expected.get(t).state();
                run.enqueue(observation);
                if (t % 5 == 0) {
                    pipeline.run(List.of(run));
                }
            }
            run.endInput();
            pipeline.run(List.of(run));
            pipeline.finish();
        }

        assertThat(run.summary().statuses()).containsEntry("failing", 10L).containsKey("live");
        assertThat(Files.readAllLines(folder.resolve("signals.jsonl")))
                .isEqualTo(expected.stream()
                        .map(step -> PlainJson.write(step.signal()))
                        .toList());
        assertThat(Files.readAllLines(folder.resolve("forecasts.jsonl")))
                .isEqualTo(expected.stream()
                        .map(StepResult::forecast)
                        .filter(Objects::nonNull)
                        .map(PlainJson::write)
                        .toList());
    }
}
