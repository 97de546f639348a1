package dev.foreshock.likelihood;

import java.util.List;

/** A model with all its parameters set. */
public interface Model {
    /** Such as lag1, lead1, intercept, scale, dof. */
    List<String> names();

    /** In the order of the names and in the units of the data. */
    double[] values();
}
