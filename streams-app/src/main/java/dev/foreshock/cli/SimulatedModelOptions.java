package dev.foreshock.cli;

import static dev.foreshock.cli.OptionConflicts.refuseUnless;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.law.StudentT;
import dev.foreshock.law.Vectors;
import dev.foreshock.mar.MarModel;
import dev.foreshock.settings.InputException;
import dev.foreshock.simulate.SimulatedProcess;
import dev.foreshock.simulate.SimulatedProcess.ProcessKind;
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
final class SimulatedModelOptions {
    /** Davis and Song's example, with one root on either side of the unit circle. */
    private static final String MIXED_VAR = "0.8,0.6;0.6,1.7";

    @Option(
            names = "--model",
            paramLabel = "NAME",
            converter = ChoiceConverter.ProcessKindConverter.class,
            description = "mar (the default), arma, all-pass, garch, random-walk or var.")
    private ProcessKind model = ProcessKind.MAR;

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
            converter = ChoiceConverter.ErrorFamilyConverter.class,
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

    ProcessKind kind() {
        return model;
    }

    int regressorCount() {
        return regressors.length;
    }

    /** Returns the number of series in the VAR. */
    int members() {
        return coefficients()[0].length;
    }

    SimulatedProcess process(CommandSpec spec, double usualScale) {
        refuseUnless(model == ProcessKind.MAR, spec, "--model mar", "--lags", "--leads", "--regressors");
        refuseUnless(
                model == ProcessKind.ARMA || model == ProcessKind.ALL_PASS, spec, "--model arma or all-pass", "--ar");
        refuseUnless(model == ProcessKind.ARMA, spec, "--model arma", "--ma");
        refuseUnless(model == ProcessKind.GARCH, spec, "--model garch", "--arch", "--garch");
        refuseUnless(model == ProcessKind.VAR, spec, "--model var", "--coefficients", "--correlation");
        refuseUnless(errors == StudentT.FAMILY, spec, "--errors t", "--dof");
        refuseUnless(errors == Stable.FAMILY, spec, "--errors stable", "--alpha", "--beta");
        try {
            Vectors.finite("--intercept", intercept);
            return process(Vectors.positive("--scale", Objects.requireNonNullElse(scale, usualScale)));
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()).replaceFirst("\\.?$", "."), e);
        }
    }

    private SimulatedProcess process(double errorScale) {
        ErrorLaw law = errors == Stable.FAMILY ? Stable.of(alpha, beta) : errors.withShape(degreesOfFreedom);
        boolean noCoefficients = lags.length + leads.length + ar.length + ma.length == 0;
        double[] autoregressive = noCoefficients ? new double[] {0.75} : ar;
        return switch (model) {
            case MAR ->
                SimulatedProcess.mar(MarModel.of(
                        noCoefficients ? new double[] {0.3} : lags,
                        noCoefficients ? new double[] {0.9} : leads,
                        intercept,
                        regressors,
                        errorScale,
                        law));
            case ARMA ->
                SimulatedProcess.arma(ArmaModel.of(
                        autoregressive, noCoefficients ? new double[] {0.5} : ma, intercept, errorScale, law));
            case ALL_PASS ->
                SimulatedProcess.arma(ArmaModel.of(autoregressive, autoregressive, intercept, errorScale, law));
            case GARCH -> SimulatedProcess.garch(arch, garch, intercept, errorScale, law);
            case RANDOM_WALK -> SimulatedProcess.randomWalk(intercept, errorScale, law);
            case VAR -> SimulatedProcess.var(varModel(errorScale));
        };
    }

    private VarModel varModel(double errorScale) {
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
            Arrays.fill(covariance[a], correlation * errorScale * errorScale);
            covariance[a][a] = errorScale * errorScale;
        }
        return VarModel.of(coefficients(), intercepts, covariance, degreesOfFreedom);
    }

    private double[][][] coefficients() {
        return (matrices.isEmpty() ? List.of(MIXED_VAR) : matrices)
                .stream().map(SimulatedModelOptions::matrix).toArray(double[][][]::new);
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
