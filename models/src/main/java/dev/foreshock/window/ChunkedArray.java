package dev.foreshock.window;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable array of numbers that is held in chunks. A changed copy shares all other chunks with the original, so a
 * store need only write those that {@link #differs differ}.
 */
public final class ChunkedArray {
    /** The length of every chunk. It is part of the stored format. */
    public static final int CHUNK_LENGTH = 32;

    private static final double[] ZEROS = new double[CHUNK_LENGTH];

    private final double[][] chunks;

    private ChunkedArray(double[][] chunks) {
        this.chunks = chunks;
    }

    /** Returns an array of at least this many zeros. */
    public static ChunkedArray zeros(int length) {
        double[][] chunks = new double[(length + CHUNK_LENGTH - 1) / CHUNK_LENGTH][];
        Arrays.fill(chunks, ZEROS);
        return new ChunkedArray(chunks);
    }

    /** Wraps the chunks without copying them, so the caller must not change them afterwards. */
    public static ChunkedArray of(List<double[]> chunks) {
        return new ChunkedArray(chunks.toArray(double[][]::new));
    }

    public double get(int index) {
        return chunks[index / CHUNK_LENGTH][index % CHUNK_LENGTH];
    }

    /** Returns a copy that has these values from the index on. */
    public ChunkedArray with(int index, double... values) {
        double[][] changed = chunks.clone();
        for (int i = 0; i < values.length; i++) {
            int chunk = (index + i) / CHUNK_LENGTH;
            if (changed[chunk] == chunks[chunk]) {
                changed[chunk] = chunks[chunk].clone();
            }
            changed[chunk][(index + i) % CHUNK_LENGTH] = values[i];
        }
        return new ChunkedArray(changed);
    }

    /** Returns the sum of the values at the even indices, from 0, or at the odd ones, from 1. */
    public double sumOfEverySecond(int from) {
        double sum = 0;
        for (double[] chunk : chunks) {
            double part = 0;
            for (int i = from; i < chunk.length; i += 2) {
                part += chunk[i];
            }
            sum += part;
        }
        return sum;
    }

    public int chunkCount() {
        return chunks.length;
    }

    /** Returns a copy of one chunk. */
    public double[] chunk(int index) {
        return chunks[index].clone();
    }

    /** Returns whether the other array lacks this chunk, or holds other values in it. */
    public boolean differs(int chunk, ChunkedArray other) {
        return chunk >= other.chunks.length || !Arrays.equals(chunks[chunk], other.chunks[chunk]);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ChunkedArray that && Arrays.deepEquals(chunks, that.chunks);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(chunks);
    }
}
