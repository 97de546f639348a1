package dev.foreshock.likelihood;

import java.util.Arrays;

/** The point at which Newton's method stopped, in the problem's coordinates. */
final class LocalMaximum {
    final double[] point;
    final double value;
    final double[][] hessian;
    /** For each coordinate, false if it is held at a bound. */
    final boolean[] free;
    /**
     * Whether the Hessian is negative definite in the free coordinates. It is false on a ridge or at a saddle point.
     */
    final boolean strict;

    LocalMaximum(double[] point, double value, double[][] hessian, boolean[] free, boolean strict) {
        this.point = point;
        this.value = value;
        this.hessian = hessian;
        this.free = free;
        this.strict = strict;
    }

    /** Returns an earlier maximum that was left where it is. Its curvature is unknown, so it has no standard errors. */
    static LocalMaximum carriedOver(double[] point, double value) {
        boolean[] free = new boolean[point.length];
        Arrays.fill(free, true);
        return new LocalMaximum(point, value, new double[point.length][point.length], free, true);
    }
}
