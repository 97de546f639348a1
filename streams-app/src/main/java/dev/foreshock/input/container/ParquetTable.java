package dev.foreshock.input.container;

import dev.foreshock.input.cells.TextRow;
import dev.foreshock.settings.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet file. A row's line is its number, from 1. The fields of a struct are columns too, and a list or a map is an
 * empty column.
 */
final class ParquetTable implements RowSource {
    /** A row group is held in memory while it is read. */
    private static final long MAX_ROW_GROUP_BYTES = 1L << 30;

    /** pandas stores a DataFrame with several levels of column names under names such as "('Close', 'AAPL')". */
    private static final Pattern TUPLE = Pattern.compile("\\('(.*)', '(.*)'\\)");

    private final Path file;
    private final FileMetaData metadata;
    private final List<ColumnDescriptor> columns;
    private final ParquetCells cells;

    ParquetTable(Path file, TypedCells typed) {
        this.file = file;
        ParquetMetadata footer;
        try (ParquetFileReader reader = openFile()) {
            footer = reader.getFooter();
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
        metadata = footer.getFileMetaData();
        columns = metadata.getSchema().getColumns();
        cells = new ParquetCells(typed, metadata.getKeyValueMetaData());
        if (columns.size() > RowReader.MAX_COLUMNS) {
            throw new InputException("it has more than the limit of 20,000 columns. Write fewer symbols to each file.");
        }
        for (BlockMetaData group : footer.getBlocks()) {
            if (Math.max(group.getTotalByteSize(), group.getCompressedSize()) > MAX_ROW_GROUP_BYTES) {
                throw new InputException(
                        "a row group is larger than the limit of 1 GB. Write it with smaller row groups.");
            }
            group.getColumns().forEach(column -> ParquetCodecs.requireSupported(column.getCodec()));
        }
    }

    private ParquetFileReader openFile() throws IOException {
        return ParquetFileReader.open(
                new LocalInputFile(file),
                ParquetReadOptions.builder(new PlainParquetConfiguration())
                        .withCodecFactory(new ParquetCodecs())
                        .usePageChecksumVerification()
                        .build());
    }

    @Override
    public List<String> names() {
        Map<String, Long> leaves = columns.stream()
                .collect(Collectors.groupingBy(
                        column -> column.getPrimitiveType().getName(), Collectors.counting()));
        return columns.stream()
                .map(column -> name(
                        column, leaves.getOrDefault(column.getPrimitiveType().getName(), 0L) > 1))
                .map(name -> TUPLE.matcher(name).replaceFirst("$1 $2").strip())
                // pandas gives this name to an index that has none.
                .map(name -> name.startsWith("__index_level_") ? "" : name)
                .toList();
    }

    /** A struct's field keeps its path only if another has the same name, as the bid's and the ask's price do. */
    private static String name(ColumnDescriptor column, boolean repeated) {
        if (column.getMaxRepetitionLevel() > 0) {
            return column.getPath()[0];
        }
        return repeated
                ? String.join(" ", column.getPath())
                : column.getPrimitiveType().getName();
    }

    @Override
    public RowReader open() throws IOException {
        ParquetFileReader reader = openFile();
        return new RowReader() {
            private final List<Supplier<String>> values = new ArrayList<>();
            private long leftInGroup;
            private long line;

            @Override
            public @Nullable TextRow next() {
                try {
                    while (leftInGroup == 0) {
                        PageReadStore group = reader.readNextRowGroup();
                        if (group == null) {
                            return null;
                        }
                        leftInGroup = group.getRowCount();
                        values.clear();
                        values.addAll(columnValues(group));
                    }
                    leftInGroup--;
                    return new TextRow(
                            ++line, values.stream().map(Supplier::get).toList());
                } catch (IOException | RuntimeException e) {
                    throw damaged(e);
                }
            }

            @Override
            public void close() throws IOException {
                reader.close();
            }
        };
    }

    /** Returns for each column a supplier of its next cell. */
    private List<Supplier<String>> columnValues(PageReadStore group) {
        MessageType schema = metadata.getSchema();
        ColumnReadStore store = new ColumnReadStoreImpl(
                group, new DummyRecordConverter(schema).getRootConverter(), schema, metadata.getCreatedBy());
        return columns.stream()
                .<Supplier<String>>map(column -> {
                    if (column.getMaxRepetitionLevel() > 0) {
                        return () -> "";
                    }
                    ColumnReader values = store.getColumnReader(column);
                    return () -> cells.next(values);
                })
                .toList();
    }

    /** The library's messages name its own classes, so they are kept only as the cause. */
    static InputException damaged(Exception cause) {
        return new InputException(
                "the Parquet file is damaged, cut short or encrypted. Fetch or write it again.", cause);
    }
}
