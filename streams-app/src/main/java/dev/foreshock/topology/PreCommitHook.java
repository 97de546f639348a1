package dev.foreshock.topology;

import java.util.Map;
import java.util.Objects;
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
 * <p>Streams offers that moment only to caches, so this class is an empty cached store. It is the one class that uses
 * Streams' internals; the tests that restart a stage fail if an upgrade breaks it.
 */
final class PreCommitHook implements StateStore, CachedStateStore<Void, Void> {
    private final String name;

    private @Nullable InternalProcessorContext<?, ?> context;

    /** Null while nothing has changed since the last commit, which in a standby task is always. */
    private @Nullable Runnable pending;

    private PreCommitHook(String name) {
        this.name = name;
    }

    /** Returns the name of the hook that saves to this store. Each stage needs its own, or Streams would join their tasks. */
    static String nameFor(String store) {
        return store + "-before-commit";
    }

    /**
     * Runs the action once, inside the open transaction. Callers ask again with every change, so that no change can be
     * committed without being saved. The action may write only to stores without a cache, since a cache may already
     * have been flushed.
     */
    void runBeforeNextCommit(Runnable action) {
        if (!isOpen()) {
            throw new IllegalStateException("State has changed in a task that is closed, and cannot be saved");
        }
        pending = action;
    }

    @Override
    public void init(StateStoreContext storeContext, StateStore root) {
        context = (InternalProcessorContext<?, ?>) storeContext;
        storeContext.register(root, (key, value) -> {});
    }

    @Override
    public void flushCache() {
        Runnable action = pending;
        if (action == null) {
            return;
        }
        InternalProcessorContext<?, ?> task = Objects.requireNonNull(context);
        // The changelog takes its timestamps from the current record, and between records there is none.
        ProcessorRecordContext current = task.recordContext();
        task.setRecordContext(
                new ProcessorRecordContext(task.currentSystemTimeMs(), -1, -1, null, new RecordHeaders()));
        try {
            action.run();
            pending = null;
        } finally {
            task.setRecordContext(current);
        }
    }

    /** Streams calls this when it gives up a task. A change that is still unsaved then is never committed. */
    @Override
    public void clearCache() {
        pending = null;
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
        return false;
    }

    @Override
    public String name() {
        return name;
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
    static final class HookBuilder implements StoreBuilder<PreCommitHook> {
        private final String name;

        HookBuilder(String store) {
            name = nameFor(store);
        }

        @Override
        public PreCommitHook build() {
            return new PreCommitHook(name);
        }

        @Override
        public String name() {
            return name;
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
        public HookBuilder withCachingEnabled() {
            return this;
        }

        @Override
        public HookBuilder withCachingDisabled() {
            return this;
        }

        @Override
        public HookBuilder withLoggingEnabled(Map<String, String> config) {
            return this;
        }

        @Override
        public HookBuilder withLoggingDisabled() {
            return this;
        }
    }
}
