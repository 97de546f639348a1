/** The last stage of reading: holds the columns' roles, and then each series, against the numbers. */
@NullMarked
package dev.foreshock.input.checks;

import org.jspecify.annotations.NullMarked;
