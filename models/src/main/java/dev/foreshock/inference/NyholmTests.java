package dev.foreshock.inference;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.law.Gaussian;
import dev.foreshock.law.Vectors;
import java.util.Optional;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Nyholm's portmanteau tests (2.3) on the residuals of a noninvertible ARMA model. Their theory needs four finite
 * moments for Q_ac and eight for Q_hs.
 *
 * @param autocorrelation Q_ac = T ρ′ Ω⁻¹ ρ, where Ω = I − Λ I⁻¹ Λ′ corrects for the estimation; the Ljung-Box test if Ω
 *     is singular, as it is under normal errors
 * @param heteroskedasticity Q_hs = T ρ′ρ, from the autocorrelations of the squared residuals
 */
public record NyholmTests(ChiSquare autocorrelation, ChiSquare heteroskedasticity) {
    /** The number of autocorrelations that the thesis uses. */
    public static final int LAGS = 5;

    /**
     * Tests a model fitted to {@code y}. The number of autocorrelations, {@code lags}, must exceed that of its
     * coefficients.
     */
    public static NyholmTests of(ArmaModel model, double[] y, int lags) {
        double[] residuals = model.residuals(y);
        int count = residuals.length;
        int fitted = model.ar().length + model.ma().length;
        ChiSquare ljungBox = ResidualTests.ljungBox(residuals, lags, fitted);
        double[] ofResiduals = correlations(residuals, lags);
        double[] ofSquares = correlations(ResidualTests.squares(residuals), lags);
        Optional<RealMatrix> weights =
                fitted == 0 || model.law() == Gaussian.LAW ? Optional.empty() : weights(model, residuals, lags);
        return new NyholmTests(
                weights.map(inverse ->
                                new ChiSquare(count * Vectors.dot(ofResiduals, inverse.operate(ofResiduals)), lags))
                        .orElse(ljungBox),
                new ChiSquare(count * Vectors.dot(ofSquares, ofSquares), lags));
    }

    /** Returns whether either test rejects at this level. */
    public boolean rejects(double level) {
        return autocorrelation.rejects(level) || heteroskedasticity.rejects(level);
    }

    /**
     * Returns Ω⁻¹. The thesis estimates I by the Hessian; the expected information has the same limit and keeps Ω
     * positive definite.
     */
    private static Optional<RealMatrix> weights(ArmaModel model, double[] residuals, int lags) {
        double ratio = ExpectedInformation.sampleRatio(residuals, model.scale(), model.law());
        RealMatrix impulseResponses =
                MatrixUtils.createRealMatrix(ExpectedInformation.impulseResponses(model.ar(), model.ma(), lags));
        return ExpectedInformation.inverse(ExpectedInformation.expected(model.ar(), model.ma(), ratio))
                .map(covariance ->
                        impulseResponses.transpose().multiply(covariance).multiply(impulseResponses))
                .flatMap(explained -> ExpectedInformation.inverse(
                        MatrixUtils.createRealIdentityMatrix(lags).subtract(explained)));
    }

    /** Returns autocorrelations in which the autocovariance at lag k is a mean over its own T − k terms. */
    private static double[] correlations(double[] values, int lags) {
        double[] correlations = ResidualTests.autocorrelations(values, lags);
        for (int k = 1; k <= lags; k++) {
            correlations[k - 1] *= (double) values.length / (values.length - k);
        }
        return correlations;
    }
}
