package dev.foreshock.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.Direction;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Model;
import dev.foreshock.wire.BadRecordException;
import dev.foreshock.wire.PlainJson;
import dev.foreshock.wire.RegistryUnavailableException;
import dev.foreshock.wire.Wire;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The JSON routes. The OpenAPI file explains their fields. */
final class Api {
    record Status(
            String time,
            boolean ready,
            boolean connected,
            boolean loading,
            @Nullable String notice,
            int openAlerts,
            int deadLetters,
            long alertRevision,
            long deadLetterRevision) {}

    record Detail(
            Summary summary,
            @Nullable RawValue signal,
            @Nullable RawValue forecast,
            @Nullable RawValue model,
            JsonNode history,
            List<Episode> episodes) {}

    record Episode(
            String id,
            String symbol,
            AlertKind kind,
            @Nullable Direction direction,
            String openedAt,
            @Nullable RawValue opened,
            @Nullable RawValue closed) {}

    private final Board board;
    private final DeadLetters deadLetters;
    private final Wire wire;
    private final Supplier<Status> status;

    Api(Board board, DeadLetters deadLetters, Wire wire, Supplier<Status> status) {
        this.board = board;
        this.deadLetters = deadLetters;
        this.wire = wire;
        this.status = status;
    }

    void addTo(RoutesConfig routes) {
        routes.get("/api/series", request -> request.json(board.changesSince(0).series()));
        routes.get("/api/series/{symbol}", request -> request.json(detail(request.pathParam("symbol"))));
        routes.get(
                "/api/alerts",
                request -> request.json(episodes(board.episodes(request.queryParam("symbol"), limit(request)))));
        routes.get("/api/dead-letters", request -> request.json(deadLetters.newestFirst()));
        routes.get("/api/status", request -> request.json(status.get()));
    }

    private Detail detail(String symbol) {
        Board.Detail held = board.detail(symbol)
                .orElseThrow(() -> new NotFoundResponse("No such series. /api/series lists those that are known."));
        return new Detail(
                held.summary(),
                plain(held.signal()),
                decoded(held.forecast(), Forecast.class),
                decoded(held.model(), Model.class),
                held.history(),
                episodes(held.episodes()));
    }

    private @Nullable RawValue decoded(Optional<byte[]> encoded, Class<? extends SpecificRecord> type) {
        try {
            return encoded.isPresent() ? plain(wire.decode(encoded.get(), type)) : null;
        } catch (BadRecordException | RegistryUnavailableException unreadable) {
            // The rest of the series' page is still worth showing.
            return null;
        }
    }

    private static List<Episode> episodes(List<Episodes.Episode> held) {
        return held.stream()
                .map(episode -> {
                    Alert alert = episode.latest();
                    return new Episode(
                            alert.getId(),
                            alert.getSymbol(),
                            alert.getKind(),
                            alert.getDirection(),
                            alert.getOpenedAt().toString(),
                            plain(episode.opened()),
                            plain(episode.closed()));
                })
                .toList();
    }

    private static @Nullable RawValue plain(@Nullable SpecificRecord record) {
        return record == null ? null : new RawValue(PlainJson.write(record));
    }

    private static int limit(Context request) {
        String text = Objects.requireNonNullElse(request.queryParam("limit"), "500");
        int limit = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
        if (limit < 1 || limit > Episodes.CLOSED_KEPT) {
            throw new BadRequestResponse("limit must be a whole number from 1 to " + Episodes.CLOSED_KEPT + ".");
        }
        return limit;
    }
}
