/** Drives the engine over a file with no broker, and scores what it would have published. */
@NullMarked
package dev.foreshock.backtest;

import org.jspecify.annotations.NullMarked;
