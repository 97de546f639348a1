package dev.foreshock.topology;

import dev.foreshock.engine.EngineSettings;
import dev.foreshock.pool.PendingQuantiles;
import dev.foreshock.pool.PoolSpec;
import dev.foreshock.pool.RunningScore;
import dev.foreshock.state.StoredBubble;
import dev.foreshock.state.StoredEngineState;
import dev.foreshock.state.StoredFit;
import dev.foreshock.state.StoredLastBar;
import dev.foreshock.state.StoredMean;
import dev.foreshock.state.StoredScore;
import dev.foreshock.state.StoredSeries;
import dev.foreshock.state.StoredWeight;
import dev.foreshock.wire.SingleObjectCodec;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.SchemaParser;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;

/**
 * Reads a series as format version 1 stored it. That format keyed fits by their description, members by the name of an
 * enum constant and detectors by position, and it kept only a digest of the settings. A series is migrated when it is
 * read, and is stored in today's format with its next bar.
 */
final class Format1Migration {
    private static final Schema SCHEMA = readSchema();
    private static final long FINGERPRINT = SchemaNormalization.parsingFingerprint64(SCHEMA);
    private static final BinaryMessageDecoder<GenericRecord> DECODER =
            new BinaryMessageDecoder<>(GenericData.get(), SCHEMA);

    private static final List<String> DETECTORS_BY_POSITION = List.of("sup-adf", "sup-adf-clipped", "mar");
    /** Every pool that the settings could give, as the digest spelt it. */
    private static final List<String> POOLS = List.of(
            "[MAR, MAR_GARCH, ARMA, ARMA_GARCH, GARCH]",
            "[MAR, MAR_GARCH, GARCH]",
            "[ARMA, ARMA_GARCH, GARCH]",
            "[MARX, MAR, MAR_GARCH, ARMA, ARMA_GARCH, GARCH]",
            "[MARX, GARCH]",
            "[VAR, MAR, MAR_GARCH, ARMA, ARMA_GARCH, GARCH]",
            "[VAR, GARCH]");

    private Format1Migration() {}

    static boolean applies(byte[] storedSeries) {
        return SingleObjectCodec.hasFingerprint(storedSeries, FINGERPRINT);
    }

    /** Migrates a series. Today's settings are needed to recognise the digest, which cannot be inverted. */
    static StoredSeries migrate(byte[] storedSeries, EngineSettings settings) {
        GenericRecord series = decode(storedSeries);
        GenericRecord old = (GenericRecord) series.get("memory");
        StoredEngineState.Builder engine = StoredEngineState.newBuilder()
                .setGapShare((double) old.get("gapShare"))
                .setModelSettings(modelSettings((long) old.get("modelling"), settings))
                .setFits(list(old, "fits", GenericRecord.class).stream()
                        .flatMap(Format1Migration::fits)
                        .toList())
                .setWeights(list(old, "weights", GenericRecord.class).stream()
                        .map(Format1Migration::weight)
                        .toList())
                .setPendingQuantiles(pendingQuantiles(list(old, "pending", Double.class)))
                .setPredictableStreak((int) old.get("predictableStreak"));
        if (old.get("lastTime") != null) {
            engine.setLastBar(new StoredLastBar(
                    time(old, "lastTime"),
                    time(old, "lastEnd"),
                    (String) old.get("interval"),
                    list(old, "symbols", String.class)));
        }
        if (old.get("tally") instanceof GenericRecord tally) {
            engine.setScore(new StoredScore(
                    new StoredMean((long) tally.get("forecasts"), (double) tally.get("skill"), (double)
                            tally.get("skillSquares")),
                    new StoredMean(0L, 0.0, 0.0),
                    list(tally, "cells", Double.class)));
        }
        if (old.get("bubble") instanceof GenericRecord bubbles) {
            migrateBubbles(bubbles, engine);
        }
        if (old.get("predictableSince") != null) {
            engine.setPredictableSince(time(old, "predictableSince"));
        }
        return new StoredSeries(engine.build(), (long) series.get("start"), (long) series.get("end"));
    }

    /** Returns today's model settings if they give the digest with any pool, and otherwise values that conflict. */
    private static Map<String, String> modelSettings(long digest, EngineSettings settings) {
        PoolSpec pool = settings.pool();
        String afterPool = Stream.of(
                        settings.logPrices(),
                        pool.detrending(),
                        pool.varOrder(),
                        pool.marLags(),
                        pool.marLeads(),
                        pool.arOrder(),
                        pool.maOrder(),
                        pool.errors().label())
                .map(String::valueOf)
                .collect(Collectors.joining(" "));
        boolean unchanged = POOLS.stream()
                .anyMatch(members -> (settings.window() + " " + members + " " + afterPool).hashCode() == digest);
        return unchanged ? settings.modelSettings() : Map.of("window", "unknown");
    }

    /** Format 1 kept only the levels of the score, so those in the tails are extrapolated. */
    private static List<Double> pendingQuantiles(List<Double> old) {
        return old.isEmpty()
                ? old
                : PendingQuantiles.of(
                                new PendingQuantiles(RunningScore.LEVELS, old).distribution(),
                                PendingQuantiles.NEXT_STEP_LEVELS)
                        .quantiles();
    }

    private static Stream<StoredFit> fits(GenericRecord old) {
        List<List<Double>> maxima = ((List<?>) old.get("maxima"))
                .stream().map(values -> elements(values, Double.class)).toList();
        return Format1FitKeys.likelihoods((String) old.get("key")).stream()
                .map(spec -> new StoredFit(spec.id(), spec.parameterNames(), maxima, (int) old.get("preferred"), 0));
    }

    private static StoredWeight weight(GenericRecord old) {
        String id = ((String) old.get("member")).toLowerCase(Locale.ROOT).replace('_', '-');
        return new StoredWeight(id, (double) old.get("weight"));
    }

    private static void migrateBubbles(GenericRecord old, StoredEngineState.Builder engine) {
        List<Integer> directions = list(old, "stirring", Integer.class);
        Map<String, Boolean> nearThreshold = new HashMap<>();
        for (int i = 0; i < directions.size(); i++) {
            if (directions.get(i) != 0) {
                nearThreshold.put(DETECTORS_BY_POSITION.get(i), directions.get(i) > 0);
            }
        }
        engine.setNearThreshold(nearThreshold).setCooldownBars((int) old.get("rest"));
        if (old.get("episode") instanceof GenericRecord open) {
            engine.setBubble(new StoredBubble(
                    time(open, "openedAt"),
                    (boolean) open.get("upward"),
                    (double) open.get("base"),
                    (double) open.get("extreme"),
                    (int) open.get("quiet")));
        }
    }

    private static Instant time(GenericRecord record, String field) {
        return Instant.ofEpochMilli((long) record.get(field));
    }

    private static <T> List<T> list(GenericRecord record, String field, Class<T> type) {
        return elements(record.get(field), type);
    }

    private static <T> List<T> elements(Object array, Class<T> type) {
        return ((List<?>) array).stream().map(type::cast).toList();
    }

    private static GenericRecord decode(byte[] storedSeries) {
        try {
            return DECODER.decode(storedSeries);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Schema readSchema() {
        try (InputStream text = Format1Migration.class.getResourceAsStream("StoredSeries.1.avsc")) {
            return new SchemaParser().parse(text).mainSchema();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
