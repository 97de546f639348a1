package dev.foreshock.input.container;

import com.github.luben.zstd.Zstd;
import dev.foreshock.settings.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import net.jpountz.lz4.LZ4Factory;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/** Unpacks Parquet's pages. Parquet's own factory of codecs needs Hadoop for gzip, and does not bound a page's size. */
final class ParquetCodecs implements CompressionCodecFactory {
    private static final int MAX_PAGE_BYTES = 1 << 30;
    private static final Set<CompressionCodecName> SUPPORTED = Set.of(
            CompressionCodecName.UNCOMPRESSED,
            CompressionCodecName.SNAPPY,
            CompressionCodecName.GZIP,
            CompressionCodecName.ZSTD,
            CompressionCodecName.LZ4_RAW);

    static void requireSupported(CompressionCodecName codec) {
        if (!SUPPORTED.contains(codec)) {
            throw new InputException(
                    "its " + codec + " compression cannot be read. Write it with Snappy, gzip or Zstandard.");
        }
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int size) throws IOException {
                return codec == CompressionCodecName.UNCOMPRESSED
                        ? page
                        : BytesInput.from(unpack(codec, page.toInputStream().readAllBytes(), size));
            }

            @Override
            public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size) throws IOException {
                byte[] packed = new byte[packedSize];
                input.get(packed);
                output.put(unpack(codec, packed, size));
            }

            @Override
            public void release() {}
        };
    }

    private static byte[] unpack(CompressionCodecName codec, byte[] packed, int size) throws IOException {
        if (size > MAX_PAGE_BYTES) {
            throw new IOException("A page is larger than a row group may be");
        }
        return switch (codec) {
            case SNAPPY -> unsnappy(packed, size);
            case LZ4_RAW -> LZ4Factory.safeInstance().safeDecompressor().decompress(packed, size);
            case ZSTD -> Zstd.decompress(packed, size);
            case GZIP -> gunzip(packed, size);
            default -> packed;
        };
    }

    private static byte[] unsnappy(byte[] packed, int size) throws IOException {
        if (Snappy.uncompressedLength(packed) != size) {
            throw new IOException("A page has another size than its header states");
        }
        return Snappy.uncompress(packed);
    }

    private static byte[] gunzip(byte[] packed, int size) throws IOException {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return in.readNBytes(size);
        }
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        throw new UnsupportedOperationException("Parquet files are only read");
    }

    @Override
    public void release() {}
}
