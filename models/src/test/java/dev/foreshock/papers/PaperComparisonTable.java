package dev.foreshock.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * A Markdown table of our figures, each followed by the published one in brackets. Closing it fails the test if any
 * check failed, and prints the table then or in a full run.
 */
final class PaperComparisonTable implements AutoCloseable {
    private final String title;
    private final StringBuilder table = new StringBuilder();
    private final List<String> failures = new ArrayList<>();

    PaperComparisonTable(String title, String... header) {
        this.title = title;
        row(header);
        table.append("| --- ".repeat(header.length)).append("|\n");
    }

    void row(String... cells) {
        table.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }

    /** Returns a cell, and checks that our figure lies within the tolerance of the published one. */
    String near(double ours, double published, double tolerance, int decimals) {
        return check(
                beside(ours, published, decimals),
                Math.abs(ours - published) <= tolerance,
                "within " + figure(tolerance, decimals + 1));
    }

    /** Returns the cell, and records a failure unless the requirement is met. */
    String check(String cell, boolean met, String requirement) {
        if (!met) {
            failures.add(cell + " is not " + requirement);
        }
        return met ? cell : "**" + cell + "**";
    }

    /** Returns a cell that shows both figures without checking them. */
    static String beside(double ours, double published, int decimals) {
        return figure(ours, decimals) + " (" + figure(published, decimals) + ")";
    }

    static String figure(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    @Override
    public void close() {
        if (MonteCarloStudy.FULL || !failures.isEmpty()) {
            System.out.println("\n" + title + "\n\n" + table);
        }
        assertThat(failures).as(title).isEmpty();
    }
}
