/** One model fitted to all rows of a file, and its summary as text, JSON and HTML. */
@NullMarked
package dev.foreshock.fit;

import org.jspecify.annotations.NullMarked;
