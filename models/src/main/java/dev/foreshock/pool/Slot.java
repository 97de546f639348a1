package dev.foreshock.pool;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.garch.GarchModel;
import dev.foreshock.likelihood.Model;
import dev.foreshock.likelihood.Problem;
import dev.foreshock.mar.MarModel;
import dev.foreshock.mar.MarSpec;
import dev.foreshock.var.VarModel;
import dev.foreshock.var.VarSpec;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One likelihood of a window.
 *
 * @param key tells it from every other, so that a changed setting starts it cold
 */
record Slot<M extends Model>(
        String key, String description, Supplier<Problem<M>> problem, Function<double[], M> model) {
    static Slot<GarchModel> garch(double[] returns) {
        return new Slot<>("garch", "GARCH(1,1), t errors", () -> GarchModel.problem(returns), GarchModel::of);
    }

    static Slot<MarModel> mar(MarSpec spec, String of, double[] y, double[]... x) {
        String name = (x.length == 0 ? "MAR(" : "MARX(") + spec.lags() + "," + spec.leads() + "), "
                + spec.errors().label() + " errors";
        return new Slot<>(name + of + x.length, name, () -> spec.problem(y, x), spec::model);
    }

    static Slot<ArmaModel> arma(ArmaSpec spec, boolean standardised, double[] y) {
        String name = (spec.allPass() ? "All-pass(" : "ARMA(") + spec.ar() + "," + spec.ma() + "), "
                + spec.errors().label() + " errors";
        return new Slot<>(standardised ? name + "s" : name, name, () -> spec.problem(y), spec::model);
    }

    static Slot<VarModel> basket(int order, double[][] series) {
        VarSpec spec = VarSpec.of(series.length, order);
        String name = "VAR(" + order + ") of " + series.length + ", t errors";
        return new Slot<>(name, name, () -> spec.quickProblem(series), spec::model);
    }
}
