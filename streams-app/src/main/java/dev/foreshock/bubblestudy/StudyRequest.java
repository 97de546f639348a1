package dev.foreshock.bubblestudy;

import dev.foreshock.gsadf.GsadfSpec;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked of the study.
 *
 * @param logs null takes logs if every value is above zero
 * @param fewestRows null takes the usual shortest window for the series' length
 */
public record StudyRequest(
        @Nullable Boolean logs,
        int lags,
        @Nullable Integer fewestRows,
        GsadfSpec.NullKind boundary,
        int draws,
        double level,
        long seed) {}
