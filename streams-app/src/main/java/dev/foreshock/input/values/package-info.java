/** The fourth stage of reading: parses times and numbers, and sorts the rows by time. */
@NullMarked
package dev.foreshock.input.values;

import org.jspecify.annotations.NullMarked;
