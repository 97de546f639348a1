/** Programs that measure speed and accuracy, and that simulate the tables of critical values. */
@NullMarked
package dev.foreshock.benchmarks;

import org.jspecify.annotations.NullMarked;
