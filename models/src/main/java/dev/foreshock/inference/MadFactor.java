package dev.foreshock.inference;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Giancaterini and Hecq's k*(ν, T): the mode of the ratio of standard deviation to median absolute deviation in T draws
 * from Student's t. Unlike the population ratio, it is finite for every ν.
 */
public final class MadFactor {
    /** k* by ν (rows) and T (columns), as printed by MadFactorTable in the tests. */
    private static final SimulatedTable SIMULATED = new SimulatedTable("""
                         10        20        50       100       200       500      1000      4000
              0.5    2.3049    4.9871    16.714    43.106    125.13    451.98    1313.6    9987.4
             0.65    2.0462    3.5876    8.8364    17.123    34.148    90.046    174.16    720.45
              0.8    1.9071    2.9536    5.5126    9.1426    15.393    31.097    50.822    143.63
              1.0    1.7818    2.4904    3.9634    5.6385    8.0331    12.439    17.416    35.367
              1.2    1.7066    2.2347    3.2088    4.0532    5.2850    7.2712    9.0067    14.572
              1.4    1.6296    2.0608    2.7653    3.3110    3.9529    4.9214    5.7471    7.9006
              1.6    1.5786    1.9746    2.4840    2.8434    3.2700    3.8224    4.3150    5.3576
              1.8    1.5686    1.8663    2.2947    2.5687    2.8375    3.2250    3.4746    4.0510
              2.0    1.5495    1.8021    2.1562    2.3723    2.6018    2.8262    3.0064    3.3154
              2.4    1.4866    1.7319    1.9990    2.1300    2.2587    2.4052    2.4688    2.6238
              3.0    1.4733    1.6173    1.8215    1.9588    2.0153    2.0945    2.1266    2.1800
              4.0    1.4391    1.5725    1.7162    1.7767    1.8261    1.8548    1.8760    1.8926
              6.0    1.4027    1.5098    1.6043    1.6436    1.6743    1.6868    1.6939    1.7027
             10.0    1.3762    1.4520    1.5430    1.5625    1.5834    1.5976    1.5941    1.5937
            200.0    1.3322    1.3984    1.4432    1.4633    1.4744    1.4845    1.4831    1.4849
            """);

    private MadFactor() {}

    /** Returns k*, for ν from 0.5 to 200 and T of at least 10. */
    public static double of(double degreesOfFreedom, int size) {
        double[] dofs = SIMULATED.rows();
        // log k* is nearly linear in 1/ν.
        return Math.exp(SimulatedTable.interpolate(
                Arrays.stream(dofs).map(dof -> -1 / dof).toArray(),
                IntStream.range(0, dofs.length)
                        .mapToDouble(i -> Math.log(atSize(dofs[i], SIMULATED.row(i), size)))
                        .toArray(),
                -1 / degreesOfFreedom));
    }

    /**
     * Interpolates or extrapolates one row of the table in T. A mean of T squares is a constant plus T^(2/ν − 1) times
     * a stable variable, so k*² is linear in that power. Above ν = 4 the normal rate T^(−1/2) applies.
     */
    private static double atSize(double dof, double[] factors, int size) {
        double power = Math.max(2 / dof - 1, -0.5);
        return Math.sqrt(SimulatedTable.interpolate(
                Arrays.stream(SIMULATED.columns()).map(t -> growth(t, power)).toArray(),
                Arrays.stream(factors).map(factor -> factor * factor).toArray(),
                growth(size, power)));
    }

    private static double growth(double size, double power) {
        return power == 0 ? Math.log(size) : Math.pow(size, power) / power;
    }
}
