package dev.foreshock.report;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One HTML file that needs no other, built from top to bottom. Every string given to it is shown as text. */
public final class HtmlReport {
    private static final Pattern NUMBER = Pattern.compile("[-+−<>(±]*\\s?\\.?\\d.{0,30}|[-–—]?|n/a");
    private static final int LONGEST_LABEL = 60;
    private static final int FEWEST_SECTIONS_WITH_CONTENTS = 3;

    private final String title;
    private final String subtitle;
    private final List<String> headings = new ArrayList<>();
    private final StringBuilder body = new StringBuilder();

    public HtmlReport(String title, String subtitle) {
        this.title = title;
        this.subtitle = subtitle;
    }

    /** Starts a section, which is listed at the top when there are several. */
    public HtmlReport section(String heading) {
        headings.add(heading);
        body.append("</div>\n<h2 id=\"section-%s\">%s</h2>\n<div class=\"cards\">\n"
                .formatted(headings.size(), escape(heading)));
        return this;
    }

    public HtmlReport text(String paragraph) {
        body.append("<p class=\"wide prose\">").append(escape(paragraph)).append("</p>\n");
        return this;
    }

    /** Adds a table, whose columns of numbers align right. The title and the explanation may be empty. */
    public HtmlReport table(String title, String explanation, List<String> header, List<List<String>> rows) {
        List<Boolean> numeric = IntStream.range(0, header.size())
                .mapToObj(column -> column > 0 && holdsNumbers(rows, column))
                .toList();
        StringBuilder table = new StringBuilder("<div class=\"scroller\"><table>\n<thead>");
        table.append(row("th", header, numeric)).append("</thead>\n<tbody>");
        rows.forEach(cells -> table.append(row("td", cells, numeric)));
        return card(title, explanation, true, table + "</tbody></table></div>");
    }

    public HtmlReport chart(ReportChart chart) {
        JsonNode spec = chart.spec();
        return card(
                spec.path("title").asText(),
                spec.path("explanation").asText(),
                spec.has("wide"),
                "<div data-chart='" + escape(spec.toString()) + "'></div>");
    }

    public String html() {
        return String.join(
                "\n",
                "<!doctype html>",
                "<html lang=\"en\">",
                "<meta charset=\"utf-8\">",
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
                "<title>" + escape(title) + "</title>",
                InlineAssets.head(),
                "<main>",
                "<h1>" + escape(title) + "</h1>",
                "<p class=\"explanation\">" + escape(subtitle) + "</p>",
                contents(),
                "<div class=\"cards\">",
                body + "</div>",
                "</main>",
                "</html>\n");
    }

    public void write(Path file) throws IOException {
        Files.write(file, html().getBytes(StandardCharsets.UTF_8));
    }

    private String contents() {
        if (headings.size() < FEWEST_SECTIONS_WITH_CONTENTS) {
            return "";
        }
        StringBuilder links = new StringBuilder("<nav aria-label=\"Sections\">");
        for (int i = 0; i < headings.size(); i++) {
            links.append("<a href=\"#section-%s\">%s</a>".formatted(i + 1, escape(headings.get(i))));
        }
        return links + "</nav>";
    }

    private HtmlReport card(String title, String explanation, boolean wide, String content) {
        body.append(wide ? "<section class=\"card wide\">" : "<section class=\"card\">");
        if (!title.isEmpty()) {
            body.append("<h3>").append(escape(title)).append("</h3>");
        }
        if (!explanation.isEmpty()) {
            body.append("<p class=\"explanation\">").append(escape(explanation)).append("</p>");
        }
        body.append(content).append("</section>\n");
        return this;
    }

    private static boolean holdsNumbers(List<List<String>> rows, int column) {
        return rows.stream()
                .allMatch(row ->
                        column >= row.size() || NUMBER.matcher(row.get(column)).matches());
    }

    private static String row(String tag, List<String> cells, List<Boolean> numeric) {
        StringBuilder row = new StringBuilder("<tr>");
        for (int i = 0; i < cells.size(); i++) {
            String style = cells.get(i).length() > LONGEST_LABEL ? " class=\"sentence\"" : "";
            if (i < numeric.size() && numeric.get(i)) {
                style = " class=\"number\"";
            }
            row.append("<%s%s>%s</%s>".formatted(tag, style, escape(cells.get(i)), tag));
        }
        return row + "</tr>\n";
    }

    /** For text and for attributes in single quotes. */
    private static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("'", "&#39;");
    }
}
