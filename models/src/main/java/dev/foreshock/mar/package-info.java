/** Mixed causal-noncausal autoregressions, with or without regressors. */
@NullMarked
package dev.foreshock.mar;

import org.jspecify.annotations.NullMarked;
