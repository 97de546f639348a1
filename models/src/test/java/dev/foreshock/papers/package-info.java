/**
 * Compares our figures with the papers'. The tests run few replications; {@code -Dpapers=full} runs as many as
 * docs/papers.md reports.
 */
@NullMarked
package dev.foreshock.papers;

import org.jspecify.annotations.NullMarked;
