/** Self-contained HTML reports, drawn with the dashboard's charts. */
@NullMarked
package dev.foreshock.report;

import org.jspecify.annotations.NullMarked;
