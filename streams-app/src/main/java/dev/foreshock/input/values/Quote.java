package dev.foreshock.input.values;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One symbol's values from one row.
 *
 * @param time epoch milliseconds
 * @param symbol the symbol's number, in order of appearance
 * @param volume NaN when there is none
 * @param id empty when there is none
 */
public record Quote(
        long time,
        long line,
        int symbol,
        double open,
        double high,
        double low,
        double close,
        double volume,
        String id) {
    static Quote read(DataInputStream in) throws IOException {
        return new Quote(
                in.readLong(),
                in.readLong(),
                in.readInt(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                in.readUTF());
    }

    void write(DataOutputStream out) throws IOException {
        out.writeLong(time);
        out.writeLong(line);
        out.writeInt(symbol);
        for (double value : new double[] {open, high, low, close, volume}) {
            out.writeDouble(value);
        }
        out.writeUTF(id);
    }

    @Nullable
    public Double volumeOrNull() {
        return Double.isNaN(volume) ? null : volume;
    }
}
