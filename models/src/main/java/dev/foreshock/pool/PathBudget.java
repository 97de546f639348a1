package dev.foreshock.pool;

/**
 * Spends paths by weight. The error of a member's quantiles falls as n^(−3/4) with its n paths, and enters the mixture's
 * in proportion to its weight w. With n = paths · w^(2/3), the squared errors of all members add up to that of one
 * member that has all the weight and all the paths.
 */
final class PathBudget {
    private static final double EXPONENT = 2.0 / 3;

    /** Counts fall in steps of the golden ratio, so that few lattices are needed. Each is rounded up to a step.  */
    private static final double STEP_RATIO = (Math.sqrt(5) - 1) / 2;

    /** A member gets at least a seventh of the paths, so that its own scores are fair enough to win weight back. */
    private static final int MOST_STEPS = 4;

    /** With fewer paths than this, none would lie beyond the 1% quantile. */
    private static final int FEWEST = 55;

    private PathBudget() {}

    /**
     * Returns the paths of one member.
     *
     * @param weights for each step, the weight of each member
     * @param paths those of a member that has all the weight
     */
    static int pathsOf(int member, double[][] weights, int paths) {
        // The first step is exact, and so does not count unless it is the only one.
        int first = Math.min(1, weights.length - 1);
        double weight = 0;
        for (int step = first; step < weights.length; step++) {
            weight += weights[step][member] / (weights.length - first);
        }
        double steps = Math.min(Math.floor(EXPONENT * Math.log(weight) / Math.log(STEP_RATIO)), MOST_STEPS);
        return Math.max(FEWEST, (int) Math.round(paths * Math.pow(STEP_RATIO, steps)));
    }
}
