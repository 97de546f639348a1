/** Lists what a release offers to its users, and checks that today's code still offers it. */
@NullMarked
package dev.foreshock.compatibility;

import org.jspecify.annotations.NullMarked;
