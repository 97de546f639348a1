/**
 * Predictive distributions: one step ahead by quadrature or importance sampling, and further ahead by quasi-Monte Carlo
 * paths.
 */
@NullMarked
package dev.foreshock.forecast;

import org.jspecify.annotations.NullMarked;
