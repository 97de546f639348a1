package dev.foreshock.web;

import dev.foreshock.records.BubbleWatch;
import dev.foreshock.records.NextClose;
import dev.foreshock.records.Signal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** Writes a range of bars as CSV, one row at a time. */
final class HistoryCsv {
    private static final CSVFormat FORMAT = CSVFormat.DEFAULT
            .builder()
            .setRecordSeparator('\n')
            .setHeader(
                    "time,open,high,low,close,volume,q05,q50,q95,q25,q75,surprise,stage,crashProbability,crashDirection"
                            .split(",", -1))
            .get();

    private HistoryCsv() {}

    static void write(ArchivedRange range, Writer out) throws IOException {
        CSVPrinter printer = new CSVPrinter(out, FORMAT);
        try {
            range.forEach((signal, before) -> print(printer, signal, before == null ? null : before.getNextClose()));
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        printer.flush();
    }

    private static void print(CSVPrinter printer, Signal signal, @Nullable NextClose forecast) {
        BubbleWatch bubble = signal.getBubble();
        try {
            printer.printRecord(
                    signal.getTime(),
                    plain(signal.getOpen()),
                    plain(signal.getHigh()),
                    plain(signal.getLow()),
                    plain(signal.getPrice()),
                    plain(signal.getVolume()),
                    forecast == null ? null : plain(forecast.getQ05()),
                    forecast == null ? null : plain(forecast.getQ50()),
                    forecast == null ? null : plain(forecast.getQ95()),
                    forecast == null ? null : plain(forecast.getQ25()),
                    forecast == null ? null : plain(forecast.getQ75()),
                    plain(signal.getSurprise()),
                    bubble == null ? null : bubble.getStage(),
                    plain(signal.getCrashProbability()),
                    signal.getCrashDirection());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static @Nullable String plain(@Nullable Double value) {
        return value == null || !Double.isFinite(value)
                ? null
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
