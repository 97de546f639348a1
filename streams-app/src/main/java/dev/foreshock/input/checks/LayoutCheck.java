package dev.foreshock.input.checks;

import dev.foreshock.input.columns.ColumnLayout;
import dev.foreshock.input.columns.ColumnSample;
import java.io.IOException;
import java.util.Optional;

/** Holds one aspect of a reading against the first rows. */
interface LayoutCheck {
    Optional<LayoutFault> check(ColumnLayout layout, ColumnSample sample) throws IOException;
}
