package dev.foreshock.fit;

import dev.foreshock.inference.Criterion;
import dev.foreshock.inference.StandardErrors;
import dev.foreshock.law.ErrorFamily;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to fit. Whatever is null is chosen from the data.
 *
 * @param first the lags, the AR order or the VAR's order
 * @param second the leads or the MA order
 * @param companions the regressors, or the VAR's members
 * @param criterion null for Nyholm's step up
 */
public record FitRequest(
        Kind kind,
        @Nullable Integer first,
        @Nullable Integer second,
        List<String> companions,
        boolean intercept,
        ErrorFamily errors,
        @Nullable Transform transform,
        @Nullable Transform regressorTransform,
        @Nullable Criterion criterion,
        int highestOrder,
        StandardErrors.@Nullable Kind standardErrors) {

    /** The models, each with the transform that suits it. */
    public enum Kind {
        /** A bubble is a matter of the level. */
        MAR(Transform.LOG),
        /** All-pass dependence is in the returns, and the model is stationary. */
        ARMA(Transform.LOG_RETURN),
        /** Levels keep the ties between the members, which differences lose. */
        VAR(Transform.LOG);

        private final Transform usual;

        Kind(Transform usual) {
            this.usual = usual;
        }

        public Transform usualTransform() {
            return usual;
        }
    }
}
