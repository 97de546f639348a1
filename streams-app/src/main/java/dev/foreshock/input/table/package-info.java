/** The second stage of reading: finds the header, and where the data starts and ends. */
@NullMarked
package dev.foreshock.input.table;

import org.jspecify.annotations.NullMarked;
