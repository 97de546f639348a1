/** Error distributions, each in its standard form with scale 1. */
@NullMarked
package dev.foreshock.law;

import org.jspecify.annotations.NullMarked;
