package dev.foreshock.input.values;

import dev.foreshock.input.container.FileSource;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives a file's quotes back in time order, in bounded memory: an external merge sort. Quotes with the same time keep
 * the file's order, or its reverse when the file is newest first.
 */
public final class QuoteStore implements Iterable<Quote>, AutoCloseable {
    private static final int CHUNK = 50_000;

    /** A section of the temporary file that is in time order. An input file in time order produces a single run. */
    private record SortedRun(long offset, long count, long lastTime) {}

    private final BooleanSupplier newestFirst;
    private final List<Quote> chunk = new ArrayList<>();
    private final List<SortedRun> runs = new ArrayList<>();
    private @Nullable FileChannel file;
    private @Nullable Boolean reversed;

    /** @param newestFirst asked once, when the first chunk is sorted */
    public QuoteStore(BooleanSupplier newestFirst) {
        this.newestFirst = newestFirst;
    }

    public void add(Quote quote) {
        if (chunk.size() == CHUNK) {
            try {
                spill();
            } catch (IOException e) {
                throw FileSource.temporaryFileFailure(e);
            }
        }
        chunk.add(quote);
    }

    /** Call once, after the last {@link #add}. */
    public void finish() {
        sortChunk();
    }

    @Override
    public Iterator<Quote> iterator() {
        List<Iterator<Quote>> sources = new ArrayList<>();
        runs.forEach(run -> sources.add(read(run)));
        sources.add(chunk.iterator());
        if (isReversed()) {
            Collections.reverse(sources);
        }
        return new SortedMerge<>(sources, Comparator.comparingLong(Quote::time));
    }

    boolean isReversed() {
        if (reversed == null) {
            reversed = newestFirst.getAsBoolean();
        }
        return reversed;
    }

    private void sortChunk() {
        if (isReversed()) {
            Collections.reverse(chunk);
        }
        chunk.sort(Comparator.comparingLong(Quote::time));
    }

    private void spill() throws IOException {
        sortChunk();
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("foreshock-", ".rows"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        SortedRun run =
                new SortedRun(file.position(), CHUNK, chunk.get(CHUNK - 1).time());
        if (!runs.isEmpty()
                && !isReversed()
                && runs.get(runs.size() - 1).lastTime() <= chunk.get(0).time()) {
            SortedRun before = runs.remove(runs.size() - 1);
            run = new SortedRun(before.offset(), before.count() + CHUNK, run.lastTime());
        }
        runs.add(run);
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16));
        for (Quote quote : chunk) {
            quote.write(out);
        }
        out.flush();
        chunk.clear();
    }

    private Iterator<Quote> read(SortedRun run) {
        DataInputStream in = new DataInputStream(
                new BufferedInputStream(new PositionedInputStream(Objects.requireNonNull(file), run.offset())));
        return new Iterator<>() {
            private long left = run.count();

            @Override
            public boolean hasNext() {
                return left > 0;
            }

            @Override
            public Quote next() {
                left--;
                try {
                    return Quote.read(in);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a channel from a position of its own, so that many runs can share one file. */
    private static final class PositionedInputStream extends InputStream {
        private final FileChannel file;
        private long position;

        PositionedInputStream(FileChannel file, long position) {
            this.file = file;
            this.position = position;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = file.read(ByteBuffer.wrap(buffer, offset, length), position);
            position += Math.max(read, 0);
            return read;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }
    }
}
