package dev.foreshock.web;

import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.AlertState;
import dev.foreshock.records.Direction;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Status;
import dev.foreshock.records.Verdict;
import java.time.Instant;
import java.util.List;

/** Records of one-minute bars, counted from a fixed start. */
public final class SampleRecords {
    private SampleRecords() {}

    public static Instant minute(int bar) {
        return Instant.parse("2024-03-01T12:00:00Z").plusSeconds(60L * bar);
    }

    /** Live, at the price 100 + bar. */
    static Signal signal(String symbol, int bar) {
        return Signal.newBuilder()
                .setSymbol(symbol)
                .setTime(minute(bar))
                .setAsOf(minute(bar + 1))
                .setInterval("PT1M")
                .setPrice(100 + bar)
                .setStatus(Status.live)
                .setVerdict(Verdict.none)
                .setBars(500)
                .setWindow(500)
                // Avro refuses to fill in this default until a codec has trusted the generated classes.
                .setDetectors(List.of())
                .build();
    }

    /** Published as soon as its bar has ended. */
    static PublishedSignal onTime(Signal signal) {
        return publishedAt(signal, signal.getAsOf());
    }

    static PublishedSignal publishedAt(Signal signal, Instant time) {
        return new PublishedSignal(signal, 0, 0, time.toEpochMilli());
    }

    public static Alert bubble(String symbol, AlertState state, int openingBar, int bar) {
        return Alert.newBuilder()
                .setId(symbol + "-" + openingBar)
                .setSymbol(symbol)
                .setTime(minute(bar))
                .setAsOf(minute(bar + 1))
                .setInterval("PT1M")
                .setPrice(100 + bar)
                .setKind(AlertKind.bubble)
                .setState(state)
                .setDirection(Direction.up)
                .setOpenedAt(minute(openingBar))
                .setMessage("The price is running away.")
                .build();
    }
}
