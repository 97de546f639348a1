package dev.foreshock.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One block of a summary, for the terminal and for the report. */
public final class SummaryTable {
    private static final int WIDTH = 100;
    private static final String INDENT = "  ";

    private final String title;
    private final List<String> header;
    private final List<List<String>> rows = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** A column with an empty heading holds remarks, which align left like the first column. */
    public SummaryTable(String title, List<String> header) {
        this.title = title;
        this.header = header;
    }

    public SummaryTable(String title, String... header) {
        this(title, List.of(header));
    }

    public void row(String... cells) {
        row(List.of(cells));
    }

    public void row(List<String> cells) {
        rows.add(cells);
    }

    public void note(String sentence) {
        notes.add(sentence);
    }

    public List<List<String>> rows() {
        return rows;
    }

    public void addTo(HtmlReport report) {
        report.table(title, note(), header, rows);
    }

    private String note() {
        return String.join(" ", notes);
    }

    public String text() {
        List<List<String>> lines =
                Stream.concat(Stream.of(header), rows.stream()).toList();
        int[] widths = new int[header.size()];
        for (List<String> line : lines) {
            for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], line.get(i).length());
            }
        }
        StringBuilder text = new StringBuilder(title).append('\n');
        for (List<String> line : lines) {
            StringBuilder cells = new StringBuilder();
            for (int i = 0; i < widths.length; i++) {
                String padding = " ".repeat(widths[i] - line.get(i).length());
                cells.append(INDENT)
                        .append(i == 0 || header.get(i).isEmpty() ? line.get(i) + padding : padding + line.get(i));
            }
            text.append(cells.toString().stripTrailing()).append('\n');
        }
        return text + wrap(INDENT, note());
    }

    /** Breaks a paragraph between words; the lines after the first are indented. */
    public static String wrap(String opening, String paragraph) {
        if (paragraph.isEmpty()) {
            return "";
        }
        return opening
                + paragraph
                        .replaceAll("(.{1," + (WIDTH - opening.length()) + "})(?: |$)", "$1\n" + INDENT)
                        .stripTrailing()
                + "\n";
    }
}
