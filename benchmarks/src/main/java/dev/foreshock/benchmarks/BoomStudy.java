package dev.foreshock.benchmarks;

import dev.foreshock.backtest.SeriesRun;
import dev.foreshock.bubble.BubbleDetector;
import dev.foreshock.bubble.BubbleStage;
import dev.foreshock.engine.EngineSettings;
import dev.foreshock.engine.ModelRegistry;
import dev.foreshock.engine.Observation;
import dev.foreshock.records.Bar;
import dev.foreshock.settings.Settings;
import dev.foreshock.trackrecord.StagedBar;
import dev.foreshock.trackrecord.TrackRecord;
import dev.foreshock.trackrecord.TrackRecorder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Prints the record of the bubble stages in docs/accuracy.md, from files named FOLDER/CLASS/NAME.csv. Each class is
 * split alternately, in the order of the names. The first half chose the detectors and the watch; the second is held
 * out, and is run only if the argument {@code held-out} follows the folder.
 */
public final class BoomStudy {
    private static final EngineSettings ONE_STEP =
            EngineSettings.of(Settings.defaults().with("forecast.horizons", 1).with("forecast.paths", 101));

    private BoomStudy() {}

    public static void main(String[] arguments) {
        boolean heldOut = List.of(arguments).contains("held-out");
        Map<String, List<PanelSeries>> classes = PanelSeries.readAll(Path.of(arguments[0])).stream()
                .collect(Collectors.groupingBy(PanelSeries::marketClass, TreeMap::new, Collectors.toList()));
        classes.forEach((name, all) -> {
            List<PanelSeries> half = IntStream.range(0, all.size())
                    .filter(i -> i % 2 == (heldOut ? 1 : 0))
                    .mapToObj(all::get)
                    .toList();
            print(
                    name + ", " + half.size() + " series",
                    half.parallelStream().map(BoomStudy::throughEngine).toList());
            if (!heldOut) {
                for (BubbleDetector detector : ModelRegistry.STANDARD.detectors()) {
                    print(
                            "  " + detector.id() + " alone",
                            half.parallelStream()
                                    .map(series -> alone(detector, series))
                                    .toList());
                }
            }
        });
    }

    private static TrackRecord throughEngine(PanelSeries series) {
        SeriesRun run = new SeriesRun(series.name(), ONE_STEP, ModelRegistry.STANDARD);
        series.bars().forEach(bar -> run.enqueue(Observation.of(bar)));
        run.endInput();
        run.advance(step -> {});
        return run.summary().trackRecord();
    }

    /** Records the upward alerts of one detector, at the share of the false alarms that it has as one of three. */
    private static TrackRecord alone(BubbleDetector detector, PanelSeries series) {
        int window = ONE_STEP.window();
        List<Bar> bars = series.bars();
        List<DetectorPath.DetectedEpisode> episodes = new DetectorPath(
                        bars.stream().map(Observation::of).toList(), window, List.of(detector))
                .episodes(0, detector.threshold(window, true, ONE_STEP.bubbles().falseAlarmsUp() / 3));
        TrackRecorder recorder = new TrackRecorder();
        for (int t = 0; t < bars.size(); t++) {
            int bar = t;
            Optional<DetectorPath.DetectedEpisode> open = episodes.stream()
                    .filter(episode -> episode.upward() && episode.first() <= bar && bar < episode.end())
                    .findFirst();
            BubbleStage stage = open.isPresent() ? BubbleStage.ALERT : BubbleStage.NONE;
            String opened = open.filter(episode -> episode.first() == bar)
                    .map(String::valueOf)
                    .orElse(null);
            recorder.add(new StagedBar(
                    bars.get(t).getTime(), bars.get(t).getClose(), t < window - 1 ? null : stage, true, opened));
        }
        return recorder.finish();
    }

    private static void print(String name, List<TrackRecord> records) {
        long live = sum(records, TrackRecord::liveBars);
        System.out.println(String.format(
                Locale.ROOT,
                "%s: %d booms; watch or alert catches %d and is on for %.1f%% of %d bars; alert catches %d and is on for %.1f%%; a large fall follows %s bars, %s bars at watch or alert, and %s openings",
                name,
                sum(records, record -> record.booms().size()),
                sum(records, record -> record.boomsReaching(BubbleStage.WATCH)),
                100.0 * sum(records, TrackRecord::watchBars) / live,
                live,
                sum(records, record -> record.boomsReaching(BubbleStage.ALERT)),
                100.0 * sum(records, TrackRecord::alertBars) / live,
                falls(records, TrackRecord::afterAnyBar),
                falls(records, TrackRecord::afterWatch),
                falls(records, TrackRecord::afterAlert)));
    }

    private static String falls(List<TrackRecord> records, Function<TrackRecord, TrackRecord.LaterFalls> kind) {
        long bars = sum(records, record -> kind.apply(record).bars());
        return String.format(
                Locale.ROOT,
                "%.1f%% of %d",
                100.0 * sum(records, record -> kind.apply(record).largeFalls()) / bars,
                bars);
    }

    private static long sum(List<TrackRecord> records, ToLongFunction<TrackRecord> count) {
        return records.stream().mapToLong(count).sum();
    }
}
