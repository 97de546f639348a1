/** The laws of the errors, each in its standard form with scale 1. */
@NullMarked
package dev.foreshock.law;

import org.jspecify.annotations.NullMarked;
