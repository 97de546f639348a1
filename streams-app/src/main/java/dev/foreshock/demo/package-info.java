/** The simulated market and the terminal view of the demo. */
@NullMarked
package dev.foreshock.demo;

import org.jspecify.annotations.NullMarked;
