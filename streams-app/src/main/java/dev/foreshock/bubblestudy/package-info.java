/** The bubbles command: the SADF and GSADF study of each series of a file, as text, JSON and a report. */
@NullMarked
package dev.foreshock.bubblestudy;

import org.jspecify.annotations.NullMarked;
