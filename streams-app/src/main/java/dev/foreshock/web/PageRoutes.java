package dev.foreshock.web;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.NotFoundResponse;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Serves the dashboard's page, its assets and the OpenAPI file from the class path. */
final class PageRoutes {
    private static final String RESOURCE_ROOT = "/dev/foreshock/";
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Pattern ASSET =
            Pattern.compile("(?:(?:charts|dashboard)(?:/[a-z-]+)+|uplot/(uPlot[a-z.]*))\\.(css|js|svg)");
    private static final Map<String, String> TYPES = Map.of(
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    private PageRoutes() {}

    static void addTo(RoutesConfig routes) {
        for (String view : List.of("/", "/series", "/alerts", "/dead-letters")) {
            routes.get(
                    view, request -> send(request, RESOURCE_ROOT + "dashboard/index.html", "text/html; charset=utf-8"));
        }
        routes.get("/assets/<file>", PageRoutes::asset);
        routes.get("/api/openapi.yaml", request -> send(request, "openapi.yaml", "application/yaml"));
    }

    private static void asset(Context request) {
        Matcher file = ASSET.matcher(request.pathParam("file"));
        if (!file.matches()) {
            throw new NotFoundResponse();
        }
        String resource =
                file.group(1) == null ? RESOURCE_ROOT + file.group() : UPLOT + file.group(1) + "." + file.group(2);
        send(request, resource, TYPES.getOrDefault(file.group(2), ""));
    }

    private static void send(Context request, String resource, String type) {
        InputStream content = PageRoutes.class.getResourceAsStream(resource);
        if (content == null) {
            throw new NotFoundResponse();
        }
        request.contentType(type).result(content);
    }
}
