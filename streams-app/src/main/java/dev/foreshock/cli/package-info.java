/** The command line: one class for each command. */
@NullMarked
package dev.foreshock.cli;

import org.jspecify.annotations.NullMarked;
