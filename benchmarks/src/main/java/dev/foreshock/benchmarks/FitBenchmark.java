package dev.foreshock.benchmarks;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.StudentT;
import dev.foreshock.mar.MarModel;
import dev.foreshock.mar.MarSpec;
import dev.foreshock.stable.Stable;
import dev.foreshock.var.VarModel;
import dev.foreshock.var.VarSpec;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Refits and searches on paths of each model, beside BOBYQA. Each includes standardising its window. */
@State(Scope.Thread)
public class FitBenchmark {
    private static final int LENGTH = RollingWindowFit.WINDOW + RollingWindowFit.PLACES;
    private static final double[] LAG = {0.3};
    private static final double[] LEAD = {0.9};

    final RollingWindowFit<MarModel> mar =
            new RollingWindowFit<>(y -> MarSpec.of(1, 1).problem(y[0]), path(StudentT.of(3), 1));
    final RollingWindowFit<ArmaModel> arma =
            new RollingWindowFit<>(y -> ArmaSpec.of(1, 1).problem(y[0]), SimulatedReturns.ALL_PASS.returns(LENGTH, 1));
    private final RollingWindowFit<MarModel> stable = new RollingWindowFit<>(
            y -> new MarSpec(1, 1, true, Stable.FAMILY).problem(y[0]), path(Stable.of(1.7, 0.2), 1));
    private final RollingWindowFit<VarModel> basket =
            new RollingWindowFit<>(y -> VarSpec.of(2, 1).problem(y), basketPath());

    private static double[] path(ErrorLaw law, long seed) {
        return MarModel.of(LAG, LEAD, 0, 1, law).simulate(LENGTH, SimulatedReturns.random(seed));
    }

    private static double[][] basketPath() {
        return VarModel.of(
                        new double[][][] {{{0.8, 0.6}, {0.6, 1.7}}}, new double[2], new double[][] {{1, 0}, {0, 1}}, 6)
                .simulate(LENGTH, SimulatedReturns.random(1));
    }

    @Benchmark
    public double bobyqaMar() {
        return Bobyqa.mar(mar.next()[0]);
    }

    @Benchmark
    public double bobyqaArma() {
        return Bobyqa.arma(arma.next()[0]);
    }

    @Benchmark
    public Object warmMar() {
        return mar.refit();
    }

    @Benchmark
    public Object warmArma() {
        return arma.refit();
    }

    @Benchmark
    public Object updateMar() {
        return mar.update();
    }

    @Benchmark
    public Object updateArma() {
        return arma.update();
    }

    @Benchmark
    public Object searchMar() {
        return mar.search();
    }

    @Benchmark
    public Object searchArma() {
        return arma.search();
    }

    @Benchmark
    public Object warmStable() {
        return stable.refit();
    }

    @Benchmark
    public Object warmVar() {
        return basket.refit();
    }
}
