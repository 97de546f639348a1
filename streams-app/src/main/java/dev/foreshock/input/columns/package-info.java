/** The third stage of reading: gives each column its role. */
@NullMarked
package dev.foreshock.input.columns;

import org.jspecify.annotations.NullMarked;
