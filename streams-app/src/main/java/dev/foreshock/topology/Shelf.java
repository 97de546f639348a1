package dev.foreshock.topology;

import dev.foreshock.wire.SingleObject;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The records of one type in a store that several types share, since each store costs a changelog and a RocksDB. */
record Shelf<T extends SpecificRecord>(KeyValueStore<String, byte[]> store, String prefix, SingleObject<T> codec) {
    /** Joins the parts of a key. No symbol holds a control character. */
    static final String SEPARATOR = "\t";

    @Nullable
    T get(String key) {
        byte[] bytes = store.get(prefix + key);
        return bytes == null ? null : codec.decode(bytes);
    }

    T require(String key) {
        T value = get(key);
        if (value == null) {
            throw new IllegalStateException("The store " + store.name() + " has lost " + prefix + key);
        }
        return value;
    }

    void put(String key, T value) {
        store.put(prefix + key, codec.encode(value));
    }

    void delete(String key) {
        store.put(prefix + key, null);
    }
}
