package dev.foreshock.cli;

import static dev.foreshock.cli.Choices.refuseUnless;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.mar.MarModel;
import dev.foreshock.settings.InputException;
import dev.foreshock.simulate.Dynamics;
import dev.foreshock.simulate.Dynamics.Kind;
import dev.foreshock.stable.Stable;
import dev.foreshock.var.VarModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that say which model to simulate. */
final class DynamicsOptions {
    /** Davis and Song's example, with one root on either side of the unit circle. */
    private static final String MIXED_VAR = "0.8,0.6;0.6,1.7";

    @Option(
            names = "--model",
            paramLabel = "NAME",
            converter = Choices.Processes.class,
            description = "mar (the default), arma, all-pass, garch, random-walk or var.")
    private Kind model = Kind.MAR;

    @Option(
            names = "--lags",
            paramLabel = "X",
            split = ",",
            description = "MAR: the causal coefficients. Without these and the leads, 0.3 and 0.9.")
    private double[] lags = {};

    @Option(names = "--leads", paramLabel = "X", split = ",", description = "MAR: the noncausal coefficients.")
    private double[] leads = {};

    @Option(
            names = "--regressors",
            paramLabel = "X",
            split = ",",
            description = "MAR: the coefficients of regressors, which are written as the symbols X1, X2 and so on.")
    private double[] regressors = {};

    @Option(
            names = "--ar",
            paramLabel = "X",
            split = ",",
            description =
                    "ARMA and all-pass: the AR coefficients. Without any coefficient, 0.75, and 0.5 for ARMA's --ma.")
    private double[] ar = {};

    @Option(names = "--ma", paramLabel = "X", split = ",", description = "ARMA: the noninvertible MA coefficients.")
    private double[] ma = {};

    @Option(
            names = "--arch",
            paramLabel = "X",
            description = "GARCH: the weight of the last squared return. Default: 0.08.")
    private double arch = 0.08;

    @Option(names = "--garch", paramLabel = "X", description = "GARCH: the weight of the last variance. Default: 0.9.")
    private double garch = 0.9;

    @Option(
            names = "--coefficients",
            paramLabel = "MATRIX",
            description = "VAR: one lag's matrix, by rows; repeat it for more lags. Default: '" + MIXED_VAR + "'.")
    private List<String> matrices = new ArrayList<>();

    @Option(
            names = "--correlation",
            paramLabel = "X",
            description = "VAR: that of every two members' errors. Default: 0.")
    private double correlation;

    @Option(
            names = "--intercept",
            paramLabel = "X",
            description = "The constant of the equation, or a random walk's drift. Default: 0.")
    private double intercept;

    @Option(
            names = "--errors",
            paramLabel = "LAW",
            converter = Choices.Errors.class,
            description = "t (the default), stable, laplace or gaussian.")
    private ErrorFamily errors = StudentT.FAMILY;

    @Option(
            names = "--dof",
            paramLabel = "X",
            description = "t errors: the degrees of freedom, 0.5 to 200. Default: 4.")
    private double degreesOfFreedom = 4;

    @Option(names = "--alpha", paramLabel = "X", description = "Stable errors: the tail index. Default: 1.7.")
    private double alpha = 1.7;

    @Option(names = "--beta", paramLabel = "X", description = "Stable errors: the skew, -1 to 1. Default: 0.")
    private double beta;

    @Option(names = "--scale", paramLabel = "X", description = "The errors' scale. Default: 0.01 in logs, otherwise 1.")
    private @Nullable Double scale;

    Kind kind() {
        return model;
    }

    int regressorCount() {
        return regressors.length;
    }

    /** The members of the VAR. */
    int members() {
        return coefficients()[0].length;
    }

    Dynamics dynamics(CommandSpec spec, double usualScale) {
        refuseUnless(model == Kind.MAR, spec, "--model mar", "--lags", "--leads", "--regressors");
        refuseUnless(model == Kind.ARMA || model == Kind.ALL_PASS, spec, "--model arma or all-pass", "--ar");
        refuseUnless(model == Kind.ARMA, spec, "--model arma", "--ma");
        refuseUnless(model == Kind.GARCH, spec, "--model garch", "--arch", "--garch");
        refuseUnless(model == Kind.VAR, spec, "--model var", "--coefficients", "--correlation");
        refuseUnless(errors == StudentT.FAMILY, spec, "--errors t", "--dof");
        refuseUnless(errors == Stable.FAMILY, spec, "--errors stable", "--alpha", "--beta");
        try {
            Vectors.finite("--intercept", intercept);
            return dynamics(Vectors.positive("--scale", Objects.requireNonNullElse(scale, usualScale)));
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()).replaceFirst("\\.?$", "."), e);
        }
    }

    private Dynamics dynamics(double size) {
        ErrorLaw law = errors == Stable.FAMILY ? Stable.of(alpha, beta) : errors.withShape(degreesOfFreedom);
        boolean bare = lags.length + leads.length + ar.length + ma.length == 0;
        double[] autoregressive = bare ? new double[] {0.75} : ar;
        return switch (model) {
            case MAR ->
                Dynamics.mar(MarModel.of(
                        bare ? new double[] {0.3} : lags,
                        bare ? new double[] {0.9} : leads,
                        intercept,
                        regressors,
                        size,
                        law));
            case ARMA ->
                Dynamics.arma(ArmaModel.of(autoregressive, bare ? new double[] {0.5} : ma, intercept, size, law));
            case ALL_PASS -> Dynamics.arma(ArmaModel.of(autoregressive, autoregressive, intercept, size, law));
            case GARCH -> Dynamics.garch(arch, garch, intercept, size, law);
            case RANDOM_WALK -> Dynamics.randomWalk(intercept, size, law);
            case VAR -> Dynamics.var(varModel(size));
        };
    }

    private VarModel varModel(double size) {
        int members = members();
        if (errors != StudentT.FAMILY) {
            throw new InputException("A VAR has t errors. For nearly normal ones, give --dof 200.");
        }
        if (!(correlation < 1 && correlation * (members - 1) > -1)) {
            throw new InputException(
                    "--correlation must lie between -1/(members - 1) and 1, but is " + correlation + ".");
        }
        double[] intercepts = new double[members];
        double[][] covariance = new double[members][members];
        Arrays.fill(intercepts, intercept);
        for (int a = 0; a < members; a++) {
            Arrays.fill(covariance[a], correlation * size * size);
            covariance[a][a] = size * size;
        }
        return VarModel.of(coefficients(), intercepts, covariance, degreesOfFreedom);
    }

    private double[][][] coefficients() {
        return (matrices.isEmpty() ? List.of(MIXED_VAR) : matrices)
                .stream().map(DynamicsOptions::matrix).toArray(double[][][]::new);
    }

    private static double[][] matrix(String text) {
        try {
            return Arrays.stream(text.split(";", -1))
                    .map(row -> Arrays.stream(row.split(",", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new);
        } catch (NumberFormatException e) {
            throw new InputException(
                    "--coefficients takes rows of numbers, as in '" + MIXED_VAR + "', not '" + text + "'.", e);
        }
    }
}
