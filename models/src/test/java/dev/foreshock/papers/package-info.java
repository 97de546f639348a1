/** The papers' figures beside ours. Tests run few replications; {@code -Dpapers=full} runs those of docs/papers.md. */
@NullMarked
package dev.foreshock.papers;

import org.jspecify.annotations.NullMarked;
