package dev.foreshock.var;

import dev.foreshock.density.Distribution;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.IidForecaster;
import dev.foreshock.forecast.Paths;
import java.util.stream.IntStream;

/** The forecast of a VAR with no noncausal root. A member's next error is Student's t, so the first step is exact. */
record CausalVarForecaster(VarCandidatePaths candidatePaths, IidForecaster noise, double centre, double scale)
        implements Forecaster {
    @Override
    public double logDensity(double next) {
        return noise.logDensity((next - centre) / scale) - Math.log(scale);
    }

    @Override
    public Distribution next() {
        return noise.next().affine(centre, scale);
    }

    @Override
    public Paths paths(int count) {
        int candidates = candidatePaths.count();
        return candidatePaths.of(IntStream.range(0, count)
                .map(i -> (int) ((long) i * candidates / count))
                .toArray());
    }

    @Override
    public boolean hasMean() {
        return noise.hasMean();
    }
}
