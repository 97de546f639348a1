package dev.foreshock.topology;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.streams.state.KeyValueStore;

/** A map behind the two methods of a store that a series needs, which counts the bytes that a changelog would get. */
final class MemoryStore {
    final Map<String, byte[]> entries = new HashMap<>();
    long bytesWritten;

    @SuppressWarnings("unchecked")
    KeyValueStore<String, byte[]> store() {
        return (KeyValueStore<String, byte[]>) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {KeyValueStore.class}, (proxy, method, arguments) -> {
                    if (method.getName().equals("put")) {
                        put((String) arguments[0], (byte[]) arguments[1]);
                        return null;
                    }
                    return method.getName().equals("get") ? entries.get((String) arguments[0]) : "memory";
                });
    }

    private void put(String key, byte[] value) {
        bytesWritten += key.length() + (value == null ? 0 : value.length);
        entries.compute(key, (same, old) -> value);
    }
}
