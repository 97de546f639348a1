package dev.foreshock.likelihood;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A model with all its parameters set. */
public interface Model {
    /** Returns the names of the parameters, such as lag1, lead1, intercept, scale and dof. */
    List<String> names();

    /** Returns the parameter values, in the order of the names and in the units of the data. */
    double[] values();

    /** Returns each value under its name, in the order of the names. */
    default Map<String, Double> parameters() {
        Map<String, Double> parameters = new LinkedHashMap<>();
        List<String> names = names();
        double[] values = values();
        for (int i = 0; i < values.length; i++) {
            parameters.put(names.get(i), values[i]);
        }
        return Collections.unmodifiableMap(parameters);
    }
}
