package dev.foreshock.rangeseason;

import dev.foreshock.law.Vectors;
import java.util.List;

/** The pooled regression of one kind of market, from which each series starts. Immutable. */
public final class ScalePrior {
    /** The steps ahead that have weights of their own. Those between are interpolated in the log of the step. */
    public static final List<Integer> STEPS = List.of(1, 3, 10, 30, 100);

    private final double degreesOfFreedom;
    private final double[][] weights;

    /** Takes the dof of the next return, and the weights of the features for each of the {@link #STEPS}. */
    public ScalePrior(double degreesOfFreedom, double[][] weights) {
        this.degreesOfFreedom = degreesOfFreedom;
        this.weights = weights.clone();
    }

    double degreesOfFreedom() {
        return degreesOfFreedom;
    }

    /** Returns a new array with the weights for the return that many steps ahead. */
    double[] weights(int step) {
        int upper = 1;
        while (upper < STEPS.size() - 1 && STEPS.get(upper) < step) {
            upper++;
        }
        double lower = STEPS.get(upper - 1);
        double share = Math.min(1, Math.log(step / lower) / Math.log(STEPS.get(upper) / lower));
        return between(weights[upper - 1], weights[upper], share);
    }

    /** Returns the prior that lies this share of the way to the other. */
    ScalePrior toward(ScalePrior other, double share) {
        double[][] blended = new double[weights.length][];
        for (int i = 0; i < blended.length; i++) {
            blended[i] = between(weights[i], other.weights[i], share);
        }
        return new ScalePrior(degreesOfFreedom + share * (other.degreesOfFreedom - degreesOfFreedom), blended);
    }

    private static double[] between(double[] from, double[] to, double share) {
        double[] between = new double[from.length];
        Vectors.scale(between, 1 - share, from);
        Vectors.add(between, share, to);
        return between;
    }
}
