package dev.foreshock.topology;

import dev.foreshock.wire.SingleObjectCodec;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * The records of one type in a store that several types share, told apart by a prefix of their keys. They share it
 * because each store costs a changelog and a RocksDB instance.
 */
record PrefixedStore<T extends SpecificRecord>(
        KeyValueStore<String, byte[]> store, String prefix, SingleObjectCodec<T> codec) {
    /** Joins the parts of a key. No symbol holds a control character. */
    static final String SEPARATOR = "\t";

    byte @Nullable [] bytes(String key) {
        return store.get(prefix + key);
    }

    @Nullable
    T get(String key) {
        byte[] bytes = bytes(key);
        return bytes == null ? null : codec.decode(bytes);
    }

    T require(String key) {
        T value = get(key);
        if (value == null) {
            throw new IllegalStateException("The store " + store.name() + " has lost " + prefix + key);
        }
        return value;
    }

    /** Returns all keys, without the prefix. */
    List<String> keys() {
        List<String> keys = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> entries = store.prefixScan(prefix, new StringSerializer())) {
            entries.forEachRemaining(entry -> keys.add(entry.key.substring(prefix.length())));
        }
        return keys;
    }

    void put(String key, T value) {
        store.put(prefix + key, codec.encode(value));
    }

    void delete(String key) {
        store.put(prefix + key, null);
    }
}
