package dev.foreshock.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foreshock.forecast.Precision;
import dev.foreshock.inference.ChiSquare;
import dev.foreshock.inference.StandardErrors;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.report.NumberFormats;
import dev.foreshock.report.ReportChart;
import dev.foreshock.report.SummaryTable;
import dev.foreshock.var.Portmanteau;
import dev.foreshock.var.VarComparison;
import dev.foreshock.var.VarModel;
import dev.foreshock.var.VarSpec;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.complex.Complex;

/** A noncausal VAR of one sample's columns. */
final class VarFit {
    private static final int MOST_MAXIMA_SHOWN = 6;
    private static final Pattern MEMBER = Pattern.compile("(?<=[\\[,])\\d+");

    private final FitSample sample;
    private final FitRequest request;
    private final List<String> members;
    private final double[][] series;

    VarFit(FitSample sample, FitRequest request) {
        this.sample = sample;
        this.request = request;
        members = sample.names(0);
        series = sample.values(0);
    }

    FitSummary summarise(ForecastSection forecasts) {
        Integer order = request.first();
        VarSpec spec = order == null
                ? VarSpec.select(request.highestOrder(), request.intercept(), series)
                : new VarSpec(series.length, order, request.intercept());
        Maxima<VarModel> maxima = spec.fit(series);
        Estimate<VarModel> preferred = maxima.preferred();
        VarModel model = preferred.model();
        double[][] residuals = model.residuals(series);
        String name = "%s VAR(%s)".formatted(kind(model), spec.order());
        FitSummary summary = new FitSummary(sample, request, name, residuals[0].length, preferred.logLikelihood());
        members.forEach(summary.fields().putArray("columns")::add);

        SummaryTable estimates = addEstimates(summary, preferred);
        if (order == null) {
            estimates.note("The order is chosen by BIC.");
            summary.fields().putObject("selection").put("criterion", "bic");
        }
        addMaxima(summary, maxima);
        addComparison(summary, VarComparison.of(spec, maxima, series));
        addChecks(new DiagnosticsSection(summary), spec.order(), residuals);
        for (int i = 0; i < members.size(); i++) {
            int member = i;
            forecasts.add(summary, member, seed -> model.forecaster(member, series, Precision.FULL, seed));
        }
        for (int i = 0; i < members.size(); i++) {
            FitCharts.addResiduals(summary, " of " + members.get(i), spec.order(), residuals[i]);
        }
        addImpulseResponses(summary, model.impulseResponses(FitCharts.REACH));
        return summary;
    }

    private static String kind(VarModel model) {
        if (model.noncausalRoots() == 0) {
            return "causal";
        }
        return model.noncausalRoots() == model.roots().size() ? "noncausal" : "mixed";
    }

    private SummaryTable addEstimates(FitSummary summary, Estimate<VarModel> maximum) {
        VarModel model = maximum.model();
        Map<String, Double> values = model.parameters();
        Map<String, Double> errors = StandardErrors.observed(maximum);
        addFigures(summary.fields(), model, values);
        addFigures(summary.fields().putObject("standardErrors").put("kind", "observed"), model, errors);
        summary.fields().put("noncausalRoots", model.noncausalRoots());
        ArrayNode roots = summary.fields().putArray("roots");
        model.roots()
                .forEach(root -> roots.addObject().put("real", root.getReal()).put("imaginary", root.getImaginary()));

        SummaryTable table = summary.add(new SummaryTable("Estimates", "parameter", "estimate", "std. error", "t"));
        values.forEach((name, value) -> {
            double error = errors.getOrDefault(name, Double.NaN);
            String ratio =
                    name.startsWith("lag") || name.startsWith("intercept") ? NumberFormats.fixed(value / error, 2) : "";
            String label = MEMBER.matcher(name)
                    .replaceAll(number -> Matcher.quoteReplacement(members.get(Integer.parseInt(number.group()) - 1)));
            if (request.intercept() || !name.startsWith("intercept")) {
                table.row(label, NumberFormats.of(value), NumberFormats.significant(error, 3), ratio);
            }
        });
        table.note("lag1[A,B] is the weight of B's last value in A's equation. Standard errors: observed information.");
        return table;
    }

    /** Adds a figure or null for each parameter. */
    private void addFigures(ObjectNode json, VarModel model, Map<String, Double> figures) {
        ArrayNode coefficients = json.putArray("coefficients");
        for (int lag = 1; lag <= model.order(); lag++) {
            ArrayNode matrix = coefficients.addArray();
            for (int a = 1; a <= members.size(); a++) {
                ArrayNode row = matrix.addArray();
                for (int b = 1; b <= members.size(); b++) {
                    row.add(figures.get("lag" + lag + "[" + a + "," + b + "]"));
                }
            }
        }
        ArrayNode intercepts = json.putArray("intercepts");
        ArrayNode scale = json.putArray("scale");
        for (int a = 1; a <= members.size(); a++) {
            intercepts.add(figures.get("intercept[" + a + "]"));
            ArrayNode row = scale.addArray();
            for (int b = 1; b <= members.size(); b++) {
                row.add(figures.get("scale[" + Math.max(a, b) + "," + Math.min(a, b) + "]"));
            }
        }
        json.put("dof", figures.get("dof"));
    }

    private void addMaxima(FitSummary summary, Maxima<VarModel> maxima) {
        SummaryTable table = summary.add(
                new SummaryTable("Maxima of the likelihood", "moduli of the roots", "noncausal", "log-likelihood", ""));
        ArrayNode json = summary.fields().putArray("maxima");
        for (Estimate<VarModel> maximum : maxima.all()) {
            VarModel model = maximum.model();
            boolean preferred = maximum.equals(maxima.preferred());
            ObjectNode node = json.addObject();
            addFigures(node, model, model.parameters());
            node.put("noncausalRoots", model.noncausalRoots())
                    .put("logLikelihood", maximum.logLikelihood())
                    .put("preferred", preferred);
            if (json.size() <= MOST_MAXIMA_SHOWN || preferred) {
                table.row(
                        NumberFormats.coefficients(
                                model.roots().stream().mapToDouble(Complex::abs).toArray()),
                        String.valueOf(model.noncausalRoots()),
                        NumberFormats.fixed(maximum.logLikelihood(), 3),
                        preferred ? "preferred" : "");
            }
        }
        EstimatesSection.explainChoice(table, maxima);
    }

    private static void addComparison(FitSummary summary, VarComparison comparison) {
        SummaryTable table = summary.add(new SummaryTable("The best fit of each kind", "kind", "log-likelihood"));
        ObjectNode json = summary.fields().putObject("comparison").put("causalGaussian", comparison.causalGaussian());
        table.row("causal, normal errors", NumberFormats.fixed(comparison.causalGaussian(), 3));
        for (Map.Entry<String, Optional<Estimate<VarModel>>> kind : List.of(
                Map.entry("causal", comparison.causal()),
                Map.entry("noncausal", comparison.noncausal()),
                Map.entry("mixed", comparison.mixed()))) {
            Optional<Double> best = kind.getValue().map(Estimate::logLikelihood);
            json.put(kind.getKey(), best.orElse(null));
            table.row(
                    kind.getKey() + ", t errors",
                    best.map(value -> NumberFormats.fixed(value, 3)).orElse("no maximum"));
        }
    }

    private void addChecks(DiagnosticsSection checks, int order, double[][] residuals) {
        int lags = DiagnosticsSection.lags(order, residuals[0].length);
        ChiSquare squares = chiSquare(Portmanteau.ofSquares(residuals, lags));
        checks.add(
                        "ljungBox",
                        "no autocorrelation (multivariate Ljung-Box, " + lags + " lags)",
                        chiSquare(Portmanteau.ofResiduals(residuals, lags, order)))
                .put("lags", lags);
        checks.add("mcLeodLi", "none in the squares", squares).put("lags", lags);
        boolean nonNormal = false;
        for (int i = 0; i < residuals.length; i++) {
            nonNormal |= checks.addNormality("jarqueBera" + (i + 1), " of " + members.get(i), residuals[i]);
        }
        if (!nonNormal) {
            checks.warnOfNormality("causal roots cannot be told from noncausal ones");
        }
        if (squares.rejects(DiagnosticsSection.LEVEL)) {
            checks.noteClustering();
        }
    }

    private static ChiSquare chiSquare(Portmanteau test) {
        return new ChiSquare(test.statistic(), test.degreesOfFreedom());
    }

    private void addImpulseResponses(FitSummary summary, double[][][] responses) {
        ArrayNode json = summary.fields()
                .putObject("impulseResponses")
                .put("from", -FitCharts.REACH)
                .putArray("matrices");
        Arrays.stream(responses).forEach(matrix -> json.add(FitSummary.array(matrix)));
        for (int i = 0; i < members.size(); i++) {
            int member = i;
            summary.plot(() -> {
                ReportChart chart = FitCharts.impulseResponse("Impulse responses of " + members.get(member));
                for (int j = 0; j < members.size(); j++) {
                    int shock = j;
                    chart.line(
                            "Shock to " + members.get(shock),
                            Arrays.stream(responses)
                                    .mapToDouble(matrix -> matrix[member][shock])
                                    .toArray());
                }
                return chart;
            });
        }
    }
}
