package dev.foreshock.rangeseason;

import dev.foreshock.density.TwoPieceDistribution;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.window.FilterState;
import java.util.Map;

/**
 * How one series differs from its prior: in the weights of the features, and in the tails, the skew and the mean of its
 * errors. Each bar takes one small step up its own log-likelihood. The score of the t law is bounded, so one wild bar
 * cannot throw the estimates. Immutable.
 */
final class ScaleRegression {
    // The first step of each estimate is as if its prior had the weight of this many bars.
    private static final double CONSTANT_PRIOR_BARS = 200;
    private static final double WEIGHT_PRIOR_BARS = 60;
    private static final double TAIL_PRIOR_BARS = 300;
    private static final double SKEW_PRIOR_BARS = 400;
    private static final double MEAN_PRIOR_BARS = 3000;
    /** The steps stop shrinking after this many bars, so that a market which changes is followed. */
    private static final double MEMORY_BARS = 1000;
    /** The features vary by about this much, so the information in a bar on their weights is that much smaller. */
    private static final double FEATURE_VARIANCE = 0.1;
    /** The share of each difference from the prior that a bar takes away, which keeps the differences small. */
    private static final double SHRINKAGE = 0.00005;

    // The Fisher information of a bar on 1/dof and on the skew, roughly, given that the scale and the mean adapt too.
    private static final double TAIL_INFORMATION = 1;
    private static final double SKEW_INFORMATION = 0.6;

    private static final double LEAST_DOF = 2.2;
    private static final double MOST_DOF = 40;
    private static final double LARGEST_SKEW = 0.3;
    /** Bounds each weight's difference, since a market whose bars are mostly flat would shrink its scale for ever. */
    private static final double LARGEST_DIFFERENCE = 0.7;
    /** The score of the tails grows without limit, so an error counts as at most this large. */
    private static final double LARGEST_ERROR = 15;

    private final double[] weightDifferences;
    private final double inverseDofDifference;
    private final double skew;
    private final double mean;

    private ScaleRegression(double[] weightDifferences, double inverseDofDifference, double skew, double mean) {
        this.weightDifferences = weightDifferences;
        this.inverseDofDifference = inverseDofDifference;
        this.skew = skew;
        this.mean = mean;
    }

    static ScaleRegression of(FilterState state) {
        double[] differences = new double[ScaleFeature.ALL.size()];
        for (int i = 0; i < differences.length; i++) {
            differences[i] = state.value(ScaleFeature.ALL.get(i).key());
        }
        return new ScaleRegression(
                differences, state.value("error.tails"), state.value("error.skew"), state.value("error.mean"));
    }

    void write(Map<String, Double> values) {
        for (int i = 0; i < weightDifferences.length; i++) {
            values.put(ScaleFeature.ALL.get(i).key(), weightDifferences[i]);
        }
        values.put("error.tails", inverseDofDifference);
        values.put("error.skew", skew);
        values.put("error.mean", mean);
    }

    /** Returns the weights of the features for the return that many steps ahead. */
    double[] weights(ScalePrior prior, int step) {
        double[] weights = prior.weights(step);
        Vectors.add(weights, 1, weightDifferences);
        return weights;
    }

    SkewedStudentT errors(ScalePrior prior) {
        return new SkewedStudentT(StudentT.of(1 / inverseDof(prior, 0)), skew, mean);
    }

    /** Takes the error {@code z}, a return over its scale, which is the one after that many bars. */
    ScaleRegression after(ScalePrior prior, double[] features, double z, double bars) {
        SkewedStudentT errors = errors(prior);
        double dof = errors.symmetric().degreesOfFreedom();
        double u = Vectors.clamp(errors.unskewed(z), LARGEST_ERROR);
        double meanScore = (dof + 1) * u / (dof + u * u) / TwoPieceDistribution.stretch(skew, u);
        double scaleScore = (dof + 1) * u * u / (dof + u * u) - 1;
        double skewScore = meanScore * (Math.abs(u) - 2 * errors.meanAbsolute());
        double tailScore = (StudentT.of(1 / (1 / dof + 1e-4)).logDensity(u)
                        - errors.symmetric().logDensity(u))
                / 1e-4;

        // Each score is divided by its Fisher information.
        double seen = Math.min(bars, MEMORY_BARS);
        double scaleStep = scaleScore * (dof + 3) / (2 * dof);
        double[] differences = new double[features.length];
        for (int i = 0; i < differences.length; i++) {
            double worth = i == 0 ? CONSTANT_PRIOR_BARS + seen : WEIGHT_PRIOR_BARS + FEATURE_VARIANCE * seen;
            differences[i] = Vectors.clamp(
                    (1 - SHRINKAGE) * weightDifferences[i] + scaleStep * features[i] / worth, LARGEST_DIFFERENCE);
        }
        return new ScaleRegression(
                differences,
                inverseDof(prior, tailScore / TAIL_INFORMATION / (TAIL_PRIOR_BARS + seen))
                        - 1 / prior.degreesOfFreedom(),
                Vectors.clamp(
                        (1 - SHRINKAGE) * skew + skewScore / SKEW_INFORMATION / (SKEW_PRIOR_BARS + seen), LARGEST_SKEW),
                (1 - SHRINKAGE) * mean + meanScore * (dof + 3) / (dof + 1) / (MEAN_PRIOR_BARS + seen));
    }

    private double inverseDof(ScalePrior prior, double step) {
        double inverse = 1 / prior.degreesOfFreedom() + inverseDofDifference + step;
        return Math.max(1 / MOST_DOF, Math.min(1 / LEAST_DOF, inverse));
    }
}
