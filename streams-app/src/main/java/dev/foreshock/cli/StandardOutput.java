package dev.foreshock.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Standard output that remembers why a write failed, which {@code System.out} and any {@code PrintWriter} hide. */
final class StandardOutput extends OutputStream {
    private final OutputStream out = new FileOutputStream(FileDescriptor.out);
    private volatile @Nullable IOException failure;

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            failure = e;
            throw e;
        }
    }

    @Override
    public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
    }

    /**
     * Returns why a write failed, as on a full disk. A broken pipe, as after {@code | head}, does not count as a
     * failure.
     */
    Optional<String> writeFailure() {
        return Optional.ofNullable(failure).map(IOException::getMessage).filter(reason -> !reason.contains("pipe"));
    }
}
