package dev.foreshock.input.container;

import dev.foreshock.input.cells.TextRow;
import dev.foreshock.settings.InputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an .xlsx workbook. A formula gives the result that was saved with it, and a row's line is its number. */
record WorkbookSheet(Path file, String name, MergedCells merged, TypedCells cells) implements RowSource {
    private static final long MAX_BYTES = 1L << 30;

    /** The sheets' text is stored in one part, which is held in memory. */
    private static final long MAX_TEXT_BYTES = 100L << 20;

    private static final long MILLIS_PER_DAY = 86_400_000;
    private static final LocalDateTime EPOCH_1900 = LocalDate.of(1899, 12, 30).atStartOfDay();
    private static final LocalDateTime EPOCH_1904 = LocalDate.of(1904, 1, 1).atStartOfDay();
    private static final double YEAR_10000 = 2_958_466;

    /** The parts of a number format that are shown as they are, or that set a colour, a locale or a condition. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]|(?i)general|standard");

    private static final Pattern DATE_LETTER = Pattern.compile("(?i)[ydhs]|m{2}");

    /** The built-in formats of dates and times in ECMA-376, part 1, section 18.8.30. */
    private static final Pattern DATE_FORMAT_ID = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8]|7[1-9]|8[01]");

    /** Checks the workbook's size, and returns the names of its visible sheets. */
    static List<String> names(ZipArchive zip) throws IOException {
        long left = MAX_BYTES;
        for (String entry : zip.entries()) {
            long limit = entry.contains("worksheets/") ? left : Math.min(left, MAX_TEXT_BYTES);
            long size = zip.unpackedSize(entry, limit);
            if (size > limit) {
                throw new InputException("the workbook unpacks to more than the limit of 1 GB, or of 100 MB for any"
                        + " part but a sheet. Save the sheet as CSV.");
            }
            left -= size;
        }
        try (ReadableWorkbook workbook = new ReadableWorkbook(zip.path().toFile())) {
            return workbook.getSheets()
                    .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                    .map(Sheet::getName)
                    .toList();
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    static WorkbookSheet of(ZipArchive zip, String name, TypedCells cells) {
        try (ReadableWorkbook workbook = new ReadableWorkbook(zip.path().toFile())) {
            return new WorkbookSheet(
                    zip.path(),
                    name,
                    new MergedCells(zip, workbook.findSheet(name).orElseThrow().getId()),
                    cells);
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw damaged(e);
        }
    }

    @Override
    public RowReader open() throws IOException {
        ReadableWorkbook workbook = openWorkbook();
        Iterator<Row> rows;
        try {
            rows = workbook.findSheet(name).orElseThrow().openStream().iterator();
        } catch (IOException | RuntimeException e) {
            workbook.close();
            throw damaged(e);
        }
        LocalDateTime epoch = workbook.isDate1904() ? EPOCH_1904 : EPOCH_1900;
        Map<Integer, Boolean> dateFormats = new HashMap<>();
        return new RowReader() {
            private TextRow last = new TextRow(0, List.of());
            private long line;

            @Override
            public @Nullable TextRow next() {
                try {
                    while (rows.hasNext()) {
                        Row row = rows.next();
                        line = Math.max(line + 1, row.getRowNum());
                        TextRow text = new TextRow(
                                line,
                                row.stream()
                                        .map(cell -> text(cell, epoch, dateFormats))
                                        .toList());
                        if (text.width() > 0) {
                            last = merged.fill(text, last);
                            return last;
                        }
                    }
                    return null;
                } catch (RuntimeException e) {
                    throw damaged(e);
                }
            }

            @Override
            public void close() throws IOException {
                workbook.close();
            }
        };
    }

    private ReadableWorkbook openWorkbook() {
        try {
            return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (IOException | RuntimeException withoutStyles) {
            // Some programs write no styles, and so no formats.
            try {
                return new ReadableWorkbook(file.toFile(), new ReadingOptions(false, true));
            } catch (IOException | RuntimeException e) {
                throw damaged(e);
            }
        }
    }

    private String text(@Nullable Cell cell, LocalDateTime epoch, Map<Integer, Boolean> dateFormats) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal number)) {
            return TextRow.trim(Objects.toString(cell.getValue(), ""));
        }
        double value = number.doubleValue();
        Integer format = cell.getDataFormatId();
        if (format == null
                || value < 0
                || value >= YEAR_10000
                || !dateFormats.computeIfAbsent(format, id -> isDate(cell))) {
            return cells.number(value);
        }
        LocalDateTime time = epoch.plus(Duration.ofMillis(Math.round(value * MILLIS_PER_DAY)));
        // Excel counts a 29 February 1900 that never was, so its days before that are one off.
        return value < 1
                ? TypedCells.clock(time.toLocalTime())
                : TypedCells.localTime(value < 60 && epoch.equals(EPOCH_1900) ? time.plusDays(1) : time);
    }

    private static boolean isDate(Cell cell) {
        String format = cell.getDataFormatString();
        return format == null
                ? DATE_FORMAT_ID.matcher(String.valueOf(cell.getDataFormatId())).matches()
                : DATE_LETTER.matcher(LITERALS.matcher(format).replaceAll("")).find();
    }

    /** The library's messages name its own classes, so they are kept only as the cause. */
    private static InputException damaged(Exception cause) {
        return new InputException(
                "the workbook is damaged, or is not an ordinary .xlsx file. Save it again as .xlsx, or as CSV.", cause);
    }
}
