package dev.foreshock.input.values;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One symbol's values from one row.
 *
 * @param time epoch milliseconds
 * @param offset the seconds by which the time as written is ahead of UTC
 * @param symbol the symbol's number, in order of appearance
 * @param volume NaN when there is none
 * @param id empty when there is none
 */
public record Quote(
        long time,
        int offset,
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
                in.readInt(),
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
        out.writeInt(offset);
        out.writeLong(line);
        out.writeInt(symbol);
        for (double value : new double[] {open, high, low, close, volume}) {
            out.writeDouble(value);
        }
        out.writeUTF(id);
    }

    /** The date and time of day as they are written, counted in milliseconds as if they were UTC. */
    public long writtenTime() {
        return time + 1000L * offset;
    }

    public Quote withTime(long otherTime, int otherOffset) {
        return new Quote(otherTime, otherOffset, line, symbol, open, high, low, close, volume, id);
    }

    public Quote withSource(long otherLine, int otherSymbol) {
        return new Quote(time, offset, otherLine, otherSymbol, open, high, low, close, volume, id);
    }

    public Quote withRange(double otherOpen, double otherHigh, double otherLow) {
        return new Quote(time, offset, line, symbol, otherOpen, otherHigh, otherLow, close, volume, id);
    }

    public Quote withVolume(double other) {
        return new Quote(time, offset, line, symbol, open, high, low, close, other, id);
    }

    /** Returns this bar extended by a later part of it. */
    public Quote followedBy(Quote part) {
        double total = Double.isNaN(volume) ? part.volume : Double.isNaN(part.volume) ? volume : volume + part.volume;
        return new Quote(
                time,
                offset,
                line,
                symbol,
                open,
                Math.max(high, part.high),
                Math.min(low, part.low),
                part.close,
                total,
                id);
    }

    public @Nullable Double volumeOrNull() {
        return Double.isNaN(volume) ? null : volume;
    }
}
