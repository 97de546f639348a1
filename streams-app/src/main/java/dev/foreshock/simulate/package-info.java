/** Seeded paths of the models, as prices. */
@NullMarked
package dev.foreshock.simulate;

import org.jspecify.annotations.NullMarked;
