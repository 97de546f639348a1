package dev.foreshock.backtest;

import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import dev.foreshock.engine.StepResult;
import dev.foreshock.wire.PlainJsonWriter;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The files of a backtest's forecasts, signals and alerts, as JSON lines. */
final class RecordFiles implements Closeable {
    static final List<String> NAMES = List.of("forecasts.jsonl", "signals.jsonl", "alerts.jsonl");

    private final List<OutputStream> files = new ArrayList<>();

    /** The lines of some steps that wait to be written. Several threads can each fill one at the same time. */
    static final class PendingLines {
        private final ByteArrayBuilder forecasts = new ByteArrayBuilder();
        private final ByteArrayBuilder signals = new ByteArrayBuilder();
        private final ByteArrayBuilder alerts = new ByteArrayBuilder();

        void add(StepResult step) {
            append(forecasts, step.forecast());
            append(signals, step.signal());
            step.alerts().forEach(alert -> append(alerts, alert));
        }

        private static void append(ByteArrayBuilder lines, @Nullable SpecificRecord record) {
            if (record != null) {
                PlainJsonWriter.write(record, lines);
                lines.append('\n');
            }
        }
    }

    /** Creates or empties the files in the folder. */
    void open(Path folder) throws IOException {
        for (String name : NAMES) {
            files.add(new BufferedOutputStream(Files.newOutputStream(folder.resolve(name))));
        }
    }

    boolean isOpen() {
        return !files.isEmpty();
    }

    void write(PendingLines lines) {
        List<ByteArrayBuilder> texts = List.of(lines.forecasts, lines.signals, lines.alerts);
        try {
            for (int i = 0; i < files.size(); i++) {
                files.get(i).write(texts.get(i).toByteArray());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        for (OutputStream file : files) {
            file.close();
        }
    }
}
