package dev.foreshock.topology;

import dev.foreshock.bars.BarBuilder;
import dev.foreshock.bars.BarSettings;
import dev.foreshock.bars.Rejection;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Cause;
import dev.foreshock.records.Reset;
import dev.foreshock.records.Tick;
import dev.foreshock.state.BarState;
import dev.foreshock.state.Envelope;
import dev.foreshock.state.Origin;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Drives a {@link BarBuilder} per symbol. It publishes bars and dead letters, and routes each bar to its series. */
final class BarStage extends ContextualProcessor<String, Envelope, String, SpecificRecord> {
    static final String STORE = "bars";

    private static final Logger LOG = LoggerFactory.getLogger(BarStage.class);
    private static final Duration SWEEP = Duration.ofMillis(500);
    private static final int BARS_BEFORE_EXPIRY = 3;

    private final Plan plan;
    private final Supplier<Progress> progress;
    private final Meters meters;
    private final Map<String, Symbol> symbols = new HashMap<>();
    private final Set<String> unsaved = new HashSet<>();

    /** The timestamp of the record in hand, or the time of the sweep. */
    private long arrival;

    private boolean counted;

    /** Symbols stored under another bar.interval. They are reset later, since nothing can be forwarded during init. */
    private final Set<String> outdated = new HashSet<>();

    private record Symbol(BarSettings settings, BarBuilder builder) {}

    BarStage(Plan plan, Supplier<Progress> progress, Meters meters) {
        this.plan = plan;
        this.progress = progress;
        this.meters = meters;
    }

    @Override
    public void init(ProcessorContext<String, SpecificRecord> context) {
        super.init(context);
        KeyValueStore<String, byte[]> store = context.getStateStore(STORE);
        symbols.clear();
        unsaved.clear();
        try (KeyValueIterator<String, byte[]> stored = store.all()) {
            stored.forEachRemaining(entry -> restore(entry.key, StateFormats.BARS.decode(entry.value)));
        }
        meters.symbols.addAndGet(symbols.size());
        counted = true;
        if (!outdated.isEmpty()) {
            LOG.warn("bar.interval has changed, so {} symbol(s) start afresh.", outdated.size());
        }
        BeforeCommit commit = context.getStateStore(BeforeCommit.NAME);
        commit.run(() -> save(store));
        context.schedule(SWEEP, PunctuationType.WALL_CLOCK_TIME, this::sweep);
    }

    @Override
    public void process(Record<String, Envelope> record) {
        arrival = record.timestamp();
        String name = record.key();
        Object event = record.value().getEvent();
        Origin origin = record.value().getOrigin();
        if (event instanceof Reset || outdated.contains(name)) {
            forget(name);
        }
        if (event instanceof Reset) {
            return;
        }
        Symbol symbol = symbols.get(name);
        if (symbol == null && meters.symbols.get() >= plan.symbolLimit()) {
            String message = "This instance already has " + plan.symbolLimit() + " symbols. Raise symbols.limit.";
            refuse(new Rejection(name, Cause.limit, message, origin));
            return;
        }
        if (symbol == null) {
            BarSettings settings = plan.bars(name);
            symbol = new Symbol(settings, new BarBuilder(name, settings, this::publish, this::refuse));
            symbols.put(name, symbol);
            meters.symbols.incrementAndGet();
        }
        unsaved.add(name);
        long now = context().currentSystemTimeMs();
        if (event instanceof Bar bar) {
            symbol.builder().add(bar, origin, now);
        } else if (!symbol.builder().add((Tick) event, origin, now)) {
            meters.repeats.increment();
        }
    }

    @Override
    public void close() {
        // The symbols stay, since a last commit may follow.
        meters.symbols.addAndGet(counted ? -symbols.size() : 0);
        counted = false;
    }

    private void restore(String name, BarState state) {
        BarSettings settings = plan.bars(name);
        Symbol symbol = new Symbol(settings, new BarBuilder(name, settings, state, this::publish, this::refuse));
        symbols.put(name, symbol);
        if (!state.getInterval().equals(settings.interval().toString())) {
            outdated.add(name);
        }
    }

    private void save(KeyValueStore<String, byte[]> store) {
        for (String name : unsaved) {
            Symbol symbol = symbols.get(name);
            store.put(
                    name,
                    symbol == null
                            ? null
                            : StateFormats.BARS.encode(symbol.builder().state()));
        }
        unsaved.clear();
    }

    private void sweep(long now) {
        arrival = now;
        List.copyOf(outdated).forEach(this::forget);
        Progress caughtUp = progress.get();
        Set<String> expired = new HashSet<>();
        symbols.forEach((name, symbol) -> {
            long last = symbol.builder().state().getLastArrival();
            long silence = caughtUp.silenceAfter(last);
            if (symbol.builder().closeIdle(caughtUp.until(), silence)) {
                unsaved.add(name);
            } else if (hasExpired(symbol, Duration.ofMillis(caughtUp.until() - last), Duration.ofMillis(silence))) {
                expired.add(name);
            }
        });
        expired.forEach(this::forget);
    }

    /** Age counts across restarts; but after a long stop, feeds get an hour to come back before anything is dropped. */
    private boolean hasExpired(Symbol symbol, Duration age, Duration silence) {
        return !plan.expiry().isZero()
                && age.compareTo(plan.expiry()) >= 0
                && age.compareTo(symbol.settings().interval().length().multipliedBy(BARS_BEFORE_EXPIRY)) >= 0
                && (silence.compareTo(plan.expiry()) >= 0 || silence.toHours() >= 1);
    }

    private void forget(String name) {
        outdated.remove(name);
        if (symbols.remove(name) != null) {
            meters.symbols.decrementAndGet();
            unsaved.add(name);
        }
        Set<String> series = new LinkedHashSet<>(plan.seriesOf(name));
        series.add(name);
        series.forEach(each -> forward(each, new Envelope(new Reset(name, true), null)));
    }

    private void publish(Bar bar) {
        forward(bar.getSymbol(), bar);
        plan.seriesOf(bar.getSymbol()).forEach(series -> forward(series, new Envelope(bar, null)));
    }

    private void refuse(Rejection rejection) {
        Origin origin = Objects.requireNonNull(rejection.origin());
        forward(
                rejection.symbol(),
                DecodeStage.deadLetter(origin, rejection.cause(), rejection.message(), rejection.symbol()));
    }

    private void forward(String key, SpecificRecord value) {
        long timestamp = value instanceof Envelope ? arrival : context().currentSystemTimeMs();
        context().forward(new Record<>(key, value, timestamp));
    }
}
