/** The settings, and the two kinds of error that are shown to a user without a stack trace. */
@NullMarked
package dev.foreshock.settings;

import org.jspecify.annotations.NullMarked;
