/** Predictive distributions: the next step by quadrature, later ones by chaining it along a lattice of paths. */
@NullMarked
package dev.foreshock.forecast;

import org.jspecify.annotations.NullMarked;
