package dev.foreshock.inference;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.law.Gaussian;
import dev.foreshock.law.Vectors;
import java.util.Optional;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Nyholm's checks (2.3) on the residuals of a noninvertible ARMA model. Their theory needs four moments for Q_ac and
 * eight for Q_hs.
 *
 * @param autocorrelation Q_ac = T ρ′ Ω⁻¹ ρ, where Ω = I − Λ I⁻¹ Λ′ allows for the estimation; Ljung-Box where Ω is
 *     singular, as under normal errors
 * @param heteroskedasticity Q_hs = T ρ′ρ of the squares
 */
public record NyholmTests(ChiSquare autocorrelation, ChiSquare heteroskedasticity) {
    /** The thesis' number of autocorrelations. */
    public static final int LAGS = 5;

    /** Of a model fitted to {@code y}, over {@code lags} autocorrelations: more than it has coefficients. */
    public static NyholmTests of(ArmaModel model, double[] y, int lags) {
        double[] residuals = model.residuals(y);
        int count = residuals.length;
        int fitted = model.ar().length + model.ma().length;
        ChiSquare ljungBox = ResidualTests.ljungBox(residuals, lags, fitted);
        double[] plain = correlations(residuals, lags);
        double[] squared = correlations(ResidualTests.squares(residuals), lags);
        Optional<RealMatrix> weights =
                fitted == 0 || model.law() == Gaussian.LAW ? Optional.empty() : weights(model, residuals, lags);
        return new NyholmTests(
                weights.map(inverse -> new ChiSquare(count * Vectors.dot(plain, inverse.operate(plain)), lags))
                        .orElse(ljungBox),
                new ChiSquare(count * Vectors.dot(squared, squared), lags));
    }

    /** Whether either test rejects at this level. */
    public boolean rejects(double level) {
        return autocorrelation.rejects(level) || heteroskedasticity.rejects(level);
    }

    /** Ω⁻¹. The thesis takes I from the Hessian; the expected information has the same limit and keeps Ω positive. */
    private static Optional<RealMatrix> weights(ArmaModel model, double[] residuals, int lags) {
        double ratio = Information.sampleRatio(residuals, model.scale(), model.law());
        RealMatrix responses = MatrixUtils.createRealMatrix(Information.responses(model.ar(), model.ma(), lags));
        return Information.inverse(Information.expected(model.ar(), model.ma(), ratio))
                .map(covariance -> responses.transpose().multiply(covariance).multiply(responses))
                .flatMap(explained -> Information.inverse(
                        MatrixUtils.createRealIdentityMatrix(lags).subtract(explained)));
    }

    /** Each autocovariance is a mean over its own T − k terms. */
    private static double[] correlations(double[] values, int lags) {
        double[] correlations = ResidualTests.autocorrelations(values, lags);
        for (int k = 1; k <= lags; k++) {
            correlations[k - 1] *= (double) values.length / (values.length - k);
        }
        return correlations;
    }
}
