package dev.foreshock.topology;

import dev.foreshock.engine.Engine;
import dev.foreshock.engine.Observation;
import dev.foreshock.engine.SeriesState;
import dev.foreshock.engine.Step;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Reset;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.records.Verdict;
import dev.foreshock.state.Envelope;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Aligns the bars of each series, steps its engine and publishes the records. */
final class SeriesStage extends ContextualProcessor<String, Envelope, String, SpecificRecord> {
    static final String STORE = "series";

    private static final Logger LOG = LoggerFactory.getLogger(SeriesStage.class);
    private static final Duration SWEEP = Duration.ofMillis(250);

    /** One bar can release a long queue. The rest waits for the next sweep, so that no transaction times out. */
    private static final Duration WORK_PER_SWEEP = Duration.ofMillis(200);

    private static final int STEPS_PER_BAR = 2;

    private final Plan plan;
    private final Supplier<Progress> progress;
    private final Meters meters;
    private final Map<String, Engine> engines = new HashMap<>();
    private final Map<String, Aligner> aligners = new HashMap<>();
    private final Set<String> failed = new HashSet<>();
    private @Nullable SeriesStore states;

    /** The timestamp of the record in hand, or the time of the sweep. */
    private long arrival;

    SeriesStage(Plan plan, Supplier<Progress> progress, Meters meters) {
        this.plan = plan;
        this.progress = progress;
        this.meters = meters;
    }

    @Override
    public void init(ProcessorContext<String, SpecificRecord> context) {
        super.init(context);
        KeyValueStore<String, byte[]> store = context.getStateStore(STORE);
        states = new SeriesStore(store);
        for (String series : plan.namedSeries()) {
            Plan.Members members = plan.members(series);
            if (!members.companions().isEmpty()) {
                aligners.put(series, new Aligner(store, series, members));
            }
        }
        if (!aligners.isEmpty()) {
            context.schedule(SWEEP, PunctuationType.WALL_CLOCK_TIME, this::sweep);
        }
    }

    @Override
    public void process(Record<String, Envelope> record) {
        arrival = record.timestamp();
        String series = record.key();
        Aligner aligner = aligners.get(series);
        if (record.value().getEvent() instanceof Reset reset) {
            if (aligner != null) {
                aligner.forget(reset.getSymbol());
            }
            reset(series);
        } else if (record.value().getEvent() instanceof Bar bar) {
            if (aligner == null) {
                step(series, Observation.of(bar));
                return;
            }
            aligner.add(bar, context().currentSystemTimeMs());
            int steps = 0;
            while (steps < STEPS_PER_BAR && release(series, aligner)) {
                steps++;
            }
        }
    }

    private void sweep(long now) {
        arrival = now;
        long deadline = System.nanoTime() + WORK_PER_SWEEP.toNanos();
        boolean released = true;
        while (released && System.nanoTime() < deadline) {
            released = false;
            for (Map.Entry<String, Aligner> each : aligners.entrySet()) {
                released |= release(each.getKey(), each.getValue());
            }
        }
    }

    private boolean release(String series, Aligner aligner) {
        Observation observation = aligner.next(progress.get());
        if (observation != null) {
            step(series, observation);
        }
        return observation != null;
    }

    private void step(String series, Observation observation) {
        SeriesState state = Objects.requireNonNullElseGet(states().read(series), SeriesState::initial);
        Engine engine = engines.computeIfAbsent(series, plan::engine);
        long start = System.nanoTime();
        Step step;
        try {
            step = engine.step(state, observation);
        } catch (RuntimeException e) {
            // A fault in one series must not stop the thread that all the others share.
            if (failed.add(series)) {
                LOG.error("The engine failed on {}. This is a bug in Foreshock; please report it.", series, e);
            }
            forward(series, failure(series, observation.bar(), state, e));
            return;
        }
        meters.steps.record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
        states().write(series, state.window(), step.state());
        publish(series, step);
    }

    private void reset(String series) {
        SeriesState state = states().read(series);
        if (state != null) {
            publish(series, plan.engine(series).reset(state));
            states().delete(series, state.window());
            forward(series, null);
        }
        engines.remove(series);
        failed.remove(series);
    }

    private Signal failure(String series, Bar bar, SeriesState state, RuntimeException cause) {
        return Signal.newBuilder()
                .setSymbol(series)
                .setTime(bar.getTime())
                .setAsOf(bar.getAsOf())
                .setInterval(bar.getInterval())
                .setPrice(bar.getClose())
                .setStatus(Status.failing)
                .setMessage("The engine failed on this bar (" + cause + "). If it goes on, reset the series.")
                .setBars(state.window().size())
                .setWindow(plan.modelling(series).window())
                .setVerdict(Verdict.none)
                .build();
    }

    private void publish(String series, Step step) {
        Stream.<SpecificRecord>of(step.model(), step.forecast(), step.signal())
                .filter(Objects::nonNull)
                .forEach(record -> forward(series, record));
        step.alerts().forEach(alert -> context().forward(new Record<>(series, alert, arrival)));
    }

    /** A null value is the tombstone of the series' model. */
    private void forward(String series, @Nullable SpecificRecord value) {
        context().forward(new Record<>(series, value, context().currentSystemTimeMs()));
    }

    private SeriesStore states() {
        return Objects.requireNonNull(states);
    }
}
