package dev.foreshock.likelihood;

/** Where a climb ended, in the problem's coordinates. */
final class Summit {
    final double[] point;
    final double value;
    final double[][] hessian;
    /** The coordinates that no bound holds. */
    final boolean[] free;
    /** False on a ridge or a saddle. */
    final boolean strict;

    Summit(double[] point, double value, double[][] hessian, boolean[] free, boolean strict) {
        this.point = point;
        this.value = value;
        this.hessian = hessian;
        this.free = free;
        this.strict = strict;
    }
}
