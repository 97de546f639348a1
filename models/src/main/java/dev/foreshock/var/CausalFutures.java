package dev.foreshock.var;

import dev.foreshock.density.Distribution;
import dev.foreshock.forecast.Forecaster;
import dev.foreshock.forecast.Noise;
import dev.foreshock.forecast.Paths;
import java.util.stream.IntStream;

/** The forecast of a VAR with no noncausal root. One member's next error is Student's t, so one step is exact. */
record CausalFutures(VarFutures futures, Noise noise, double centre, double scale) implements Forecaster {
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
        int candidates = futures.count();
        return futures.of(IntStream.range(0, count)
                .map(i -> (int) ((long) i * candidates / count))
                .toArray());
    }

    @Override
    public boolean hasMean() {
        return noise.hasMean();
    }
}
