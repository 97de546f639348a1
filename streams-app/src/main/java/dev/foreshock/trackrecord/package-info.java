/** What followed the bubble watches and alerts of a series, beside what followed its ordinary bars. */
@NullMarked
package dev.foreshock.trackrecord;

import org.jspecify.annotations.NullMarked;
