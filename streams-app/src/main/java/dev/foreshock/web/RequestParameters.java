package dev.foreshock.web;

import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;

/** Reads the parameters of API requests. A bad one is refused with a message that says what is accepted. */
final class RequestParameters {
    private RequestParameters() {}

    static DashboardState.SeriesSnapshot series(Context request, DashboardState dashboard) {
        return dashboard
                .detail(request.pathParam("symbol"))
                .orElseThrow(() -> new NotFoundResponse("No such series. /api/series lists those that are known."));
    }

    static int count(Context request, String name, int otherwise, int most) {
        String text = request.queryParam(name);
        if (text == null) {
            return otherwise;
        }
        int count = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
        if (count < 1 || count > most) {
            throw new BadRequestResponse(name + " must be a whole number from 1 to " + most + ".");
        }
        return count;
    }

    static Instant time(Context request, String name, Instant otherwise) {
        String text = request.queryParam(name);
        if (text == null || text.isEmpty()) {
            return otherwise;
        }
        try {
            // A plus sign that was not percent-encoded arrives as a space.
            return text.contains("T")
                    ? OffsetDateTime.parse(text.replace(' ', '+')).toInstant()
                    : LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
        } catch (DateTimeParseException e) {
            throw new BadRequestResponse(name
                    + " must be a date such as 2017-01-01, or a time with its offset such as 2017-01-01T14:30:00Z.");
        }
    }
}
