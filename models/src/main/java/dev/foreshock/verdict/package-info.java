/** What is predictable in returns: the papers' tests, and the calibrated verdict. */
@NullMarked
package dev.foreshock.verdict;

import org.jspecify.annotations.NullMarked;
