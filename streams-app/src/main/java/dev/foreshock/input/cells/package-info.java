/** What a single cell can be: a number, a time, a column's name or a missing value. Every stage uses this package. */
@NullMarked
package dev.foreshock.input.cells;

import org.jspecify.annotations.NullMarked;
