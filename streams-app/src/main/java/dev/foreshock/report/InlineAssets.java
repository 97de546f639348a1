package dev.foreshock.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The dashboard's styles and chart modules, joined so that a report loads nothing. */
final class InlineAssets {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final String CHARTS = "/dev/foreshock/charts/";

    private InlineAssets() {}

    static String head() {
        String styles = join(UPLOT + "uPlot.min.css", CHARTS + "theme.css", "report.css");
        // In one module the files see each other's names, so their imports go.
        String modules = join(
                        CHARTS + "dom.js",
                        CHARTS + "format.js",
                        CHARTS + "time-axis.js",
                        CHARTS + "overlays.js",
                        CHARTS + "candles.js",
                        CHARTS + "plot-options.js",
                        CHARTS + "chart.js",
                        "tables.js",
                        "draw.js")
                .replaceAll("(?m)^import .*$", "");
        return "<link rel=\"icon\" href=\"data:,\">\n<style>" + styles + "</style>\n<script>"
                + read(UPLOT + "uPlot.iife.min.js") + "</script>\n<script type=\"module\">" + modules + "</script>";
    }

    private static String join(String... resources) {
        return Stream.of(resources).map(InlineAssets::read).collect(Collectors.joining("\n"));
    }

    private static String read(String resource) {
        try (InputStream in = Objects.requireNonNull(InlineAssets.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
