package dev.foreshock.topology;

import java.util.Map;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;
import org.jspecify.annotations.Nullable;

/**
 * Runs an action inside each transaction, just before its commit, so that state can live as objects and be written
 * once per commit. Streams' own cache holds bytes, which would mean serialising a symbol's state on every tick.
 *
 * <p>Streams offers that moment only to caches, so this poses as an empty cached store. It is the one class that uses
 * Streams' internals; the tests that restart the bar stage fail if an upgrade breaks it.
 */
final class BeforeCommit implements StateStore, CachedStateStore<Void, Void> {
    static final String NAME = "before-commit";

    private @Nullable InternalProcessorContext<?, ?> context;

    /** Null in a standby task, which has no processor. */
    private @Nullable Runnable action;

    /** The action may write only to stores without a cache, since theirs may already have been flushed. */
    void run(Runnable newAction) {
        action = newAction;
    }

    @Override
    public void init(StateStoreContext storeContext, StateStore root) {
        context = (InternalProcessorContext<?, ?>) storeContext;
        storeContext.register(root, (key, value) -> {});
    }

    @Override
    public void flushCache() {
        InternalProcessorContext<?, ?> task = context;
        Runnable work = action;
        if (task == null || work == null) {
            return;
        }
        // The changelog takes its timestamps from the current record, and between records there is none.
        ProcessorRecordContext current = task.recordContext();
        task.setRecordContext(
                new ProcessorRecordContext(task.currentSystemTimeMs(), -1, -1, null, new RecordHeaders()));
        try {
            work.run();
        } finally {
            task.setRecordContext(current);
        }
    }

    @Override
    public void clearCache() {
        action = null;
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
        return false;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void close() {
        clearCache();
        context = null;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return context != null;
    }

    /** Has no options: there is nothing to cache or to log. */
    static final class Builder implements StoreBuilder<BeforeCommit> {
        @Override
        public BeforeCommit build() {
            return new BeforeCommit();
        }

        @Override
        public String name() {
            return NAME;
        }

        @Override
        public boolean loggingEnabled() {
            return false;
        }

        @Override
        public Map<String, String> logConfig() {
            return Map.of();
        }

        @Override
        public Builder withCachingEnabled() {
            return this;
        }

        @Override
        public Builder withCachingDisabled() {
            return this;
        }

        @Override
        public Builder withLoggingEnabled(Map<String, String> config) {
            return this;
        }

        @Override
        public Builder withLoggingDisabled() {
            return this;
        }
    }
}
