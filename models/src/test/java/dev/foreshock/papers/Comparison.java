package dev.foreshock.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A Markdown table of our figures, each followed by the published one in brackets. Closing it prints and asserts. */
final class Comparison implements AutoCloseable {
    private final String title;
    private final StringBuilder table = new StringBuilder();
    private final List<String> misses = new ArrayList<>();

    Comparison(String title, String... header) {
        this.title = title;
        row(header);
        table.append("| --- ".repeat(header.length)).append("|\n");
    }

    void row(String... cells) {
        table.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }

    /** A cell whose figure must lie within the tolerance of the published one. */
    String near(double ours, double published, double tolerance, int decimals) {
        return check(
                beside(ours, published, decimals),
                Math.abs(ours - published) <= tolerance,
                "within " + figure(tolerance, decimals + 1));
    }

    /** A cell that must meet some other demand. */
    String check(String cell, boolean met, String demand) {
        if (!met) {
            misses.add(cell + " is not " + demand);
        }
        return met ? cell : "**" + cell + "**";
    }

    /** A cell that is shown and not checked. */
    static String beside(double ours, double published, int decimals) {
        return figure(ours, decimals) + " (" + figure(published, decimals) + ")";
    }

    static String figure(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    @Override
    public void close() {
        if (Study.FULL || !misses.isEmpty()) {
            System.out.println("\n" + title + "\n\n" + table);
        }
        assertThat(misses).as(title).isEmpty();
    }
}
