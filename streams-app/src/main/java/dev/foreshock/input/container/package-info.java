/** The first stage of reading: turns a file of any format into rows of text cells. */
@NullMarked
package dev.foreshock.input.container;

import org.jspecify.annotations.NullMarked;
