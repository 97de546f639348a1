package dev.foreshock.pool;

import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.mar.MarSpec;
import java.util.List;

/**
 * How a series is modelled.
 *
 * @param members its own model first; the baseline must be among them
 * @param logs whether the values are log prices, so that regressors enter as their returns
 * @param searchEvery the bars between two full searches of each likelihood
 */
public record Recipe(
        List<Member> members,
        MarSpec mar,
        ArmaSpec arma,
        int varOrder,
        Detrending detrending,
        boolean logs,
        int searchEvery) {}
