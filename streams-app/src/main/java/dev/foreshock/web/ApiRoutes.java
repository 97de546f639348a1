package dev.foreshock.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.foreshock.records.Alert;
import dev.foreshock.records.AlertKind;
import dev.foreshock.records.Cause;
import dev.foreshock.records.Direction;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Model;
import dev.foreshock.settings.FailureException;
import dev.foreshock.wire.BadRecordException;
import dev.foreshock.wire.PlainJson;
import dev.foreshock.wire.RecordCodec;
import dev.foreshock.wire.RegistryUnavailableException;
import io.javalin.config.RoutesConfig;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** The JSON routes. The OpenAPI file explains their fields. */
final class ApiRoutes {
    record StatusResponse(
            String time,
            boolean ready,
            boolean connected,
            boolean loading,
            long backlog,
            @Nullable Double progress,
            @Nullable String notice,
            int openAlerts,
            int deadLetters,
            Map<Cause, Long> deadLetterCauses,
            long alertRevision,
            long deadLetterRevision) {}

    record SeriesResponse(
            OverviewRow summary,
            @Nullable RawValue signal,
            @Nullable RawValue forecast,
            @Nullable RawValue model,
            JsonNode history,
            String historyStart,
            long historyRevision,
            List<EpisodeResponse> episodes) {}

    record EpisodeResponse(
            String id,
            String symbol,
            AlertKind kind,
            @Nullable Direction direction,
            String openedAt,
            @Nullable RawValue opened,
            @Nullable RawValue closed) {}

    private final DashboardState dashboard;
    private final RecentDeadLetters deadLetters;
    private final RecordCodec codec;
    private final Supplier<StatusResponse> status;

    ApiRoutes(
            DashboardState dashboard,
            RecentDeadLetters deadLetters,
            RecordCodec codec,
            Supplier<StatusResponse> status) {
        this.dashboard = dashboard;
        this.deadLetters = deadLetters;
        this.codec = codec;
        this.status = status;
    }

    void addTo(RoutesConfig routes) {
        routes.get(
                "/api/series", request -> request.json(dashboard.changesSince(0).series()));
        routes.get(
                "/api/series/{symbol}", request -> request.json(detail(RequestParameters.series(request, dashboard))));
        routes.get("/api/alerts", request -> {
            int limit = RequestParameters.count(request, "limit", 500, EpisodeIndex.CLOSED_KEPT);
            request.json(episodes(dashboard.episodes(request.queryParam("symbol"), limit)));
        });
        routes.get("/api/dead-letters", request -> request.json(deadLetters.newestFirst()));
        routes.get("/api/status", request -> request.json(status.get()));
    }

    private SeriesResponse detail(DashboardState.SeriesSnapshot stored) {
        return new SeriesResponse(
                stored.summary(),
                asJson(stored.signal().signal()),
                decoded(stored.forecast(), Forecast.class),
                decoded(stored.model(), Model.class),
                HistoryJson.columns(null, stored.history()),
                Instant.ofEpochMilli(stored.earliestTime()).toString(),
                stored.historyRevision(),
                episodes(stored.episodes()));
    }

    private @Nullable RawValue decoded(Optional<byte[]> encoded, Class<? extends SpecificRecord> type) {
        try {
            return encoded.isPresent() ? asJson(codec.decode(encoded.get(), type)) : null;
        } catch (BadRecordException | RegistryUnavailableException | FailureException unreadable) {
            // An unreadable record is left out, so that the rest of the series' page is still served.
            return null;
        }
    }

    private static List<EpisodeResponse> episodes(List<EpisodeIndex.AlertEpisode> stored) {
        return stored.stream()
                .map(episode -> {
                    Alert alert = episode.latest();
                    return new EpisodeResponse(
                            alert.getId(),
                            alert.getSymbol(),
                            alert.getKind(),
                            alert.getDirection(),
                            alert.getOpenedAt().toString(),
                            asJson(episode.opened()),
                            asJson(episode.closed()));
                })
                .toList();
    }

    private static @Nullable RawValue asJson(@Nullable SpecificRecord record) {
        return record == null ? null : new RawValue(PlainJson.write(record));
    }
}
