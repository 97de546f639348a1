package dev.foreshock.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foreshock.inference.StandardErrors;
import dev.foreshock.inference.StandardErrors.Kind;
import dev.foreshock.law.ErrorLaw;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.likelihood.Model;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.report.NumberFormats;
import dev.foreshock.report.SummaryTable;
import dev.foreshock.stable.Stable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parameters, standard errors and maxima of a MAR or an ARMA model, which both have two polynomials. */
final class EstimatesSection {
    private static final int MOST_MAXIMA_SHOWN = 6;

    /** This is half the 5% point of χ²(1). Another maximum within it fits about as well. */
    private static final double CLOSE = 1.92;

    private final FitSummary summary;
    private final FitRequest request;
    private final boolean mar;

    EstimatesSection(FitSummary summary, FitRequest request) {
        this.summary = summary;
        this.request = request;
        mar = request.kind() == FitRequest.ModelKind.MAR;
    }

    void addParameters(Estimate<?> maximum, ErrorLaw law, StandardErrors all) {
        Model model = maximum.model();
        Kind kind = kind(all);
        Map<String, Double> values = model.parameters();
        Map<String, Double> errors = kind == null ? Map.of() : all.byKind().getOrDefault(kind, Map.of());
        summary.fields().setAll(json(model, values));
        summary.fields().set("standardErrors", json(model, errors).put("kind", kind == null ? null : kind.label()));
        ObjectNode byKind = summary.fields().putObject("standardErrorsByKind");
        all.byKind().forEach((each, own) -> byKind.set(each.label(), json(model, own)));

        SummaryTable table = summary.add(new SummaryTable("Estimates", "parameter", "estimate", "std. error", "t"));
        int scale = model.names().indexOf("scale");
        values.forEach((name, value) -> {
            double error = errors.getOrDefault(name, Double.NaN);
            // A scale or a shape gets no t ratio, because nobody tests whether it is zero.
            String ratio = model.names().indexOf(name) < scale ? NumberFormats.fixed(value / error, 2) : "";
            if (request.intercept() || !name.equals("intercept")) {
                table.row(label(name), NumberFormats.of(value), NumberFormats.significant(error, 3), ratio);
            }
        });
        table.note(
                kind == null
                        ? "There are no standard errors: the likelihood is flat in some direction."
                        : describe(kind));
        if (law instanceof Stable) {
            table.note("The coefficients have none: under stable errors their limit law is not normal.");
        }
        if (maximum.onBound()) {
            table.note("A parameter rests on the edge of its range. It has none, and is held there for the others'.");
        }
    }

    private @Nullable Kind kind(StandardErrors all) {
        Kind asked = request.standardErrors();
        if (asked == null || all.byKind().containsKey(asked)) {
            return asked == null ? all.preferred().orElse(null) : asked;
        }
        String others = all.byKind().keySet().stream().map(Kind::label).collect(Collectors.joining(", "));
        throw new UnfittableException("--standard-errors " + asked.label() + " does not apply to this fit. "
                + (others.isEmpty() ? "No kind does; leave the flag out." : "Use " + others + "."));
    }

    private static String describe(Kind kind) {
        return switch (kind) {
            case ROBUST -> "Standard errors: robust (Giancaterini and Hecq), valid with infinite variance.";
            case OBSERVED -> "Standard errors: observed information.";
            case EXPECTED -> "Standard errors: expected information.";
            case CLOSED_FORM ->
                "Standard errors: closed form (Hecq, Issler and Telg), too small with both lags and leads.";
            case LAD -> "Standard errors: LAD (Hecq, Issler and Telg), too small with both lags and leads.";
        };
    }

    /** Adds the table of maxima, and returns the JSON of each maximum in the same order. */
    <M extends Model> List<ObjectNode> addMaxima(Maxima<M> maxima) {
        List<String> polynomials = mar ? List.of("lags", "leads") : List.of("ar", "ma");
        SummaryTable table = new SummaryTable(
                "Maxima of the likelihood", polynomials.get(0), polynomials.get(1), "log-likelihood", "");
        List<ObjectNode> nodes = new ArrayList<>();
        for (Estimate<M> maximum : maxima.all()) {
            boolean preferred = maximum.equals(maxima.preferred());
            ObjectNode node = json(maximum.model(), maximum.model().parameters())
                    .put("logLikelihood", maximum.logLikelihood())
                    .put("preferred", preferred);
            nodes.add(node);
            if (nodes.size() <= MOST_MAXIMA_SHOWN || preferred) {
                table.row(
                        coefficients(node, polynomials.get(0)),
                        coefficients(node, polynomials.get(1)),
                        NumberFormats.fixed(maximum.logLikelihood(), 3),
                        preferred ? "preferred" : "");
            }
        }
        summary.fields().putArray("maxima").addAll(nodes);
        if (nodes.size() > 1) {
            explainChoice(summary.add(table), maxima);
        }
        return nodes;
    }

    /** Says what a table of maxima leaves out, and how firm the preference is. */
    static void explainChoice(SummaryTable table, Maxima<?> maxima) {
        if (maxima.all().size() > table.rows().size()) {
            table.note("--format json lists all " + maxima.all().size() + ".");
        }
        double margin = maxima.margin().orElse(Double.POSITIVE_INFINITY);
        if (margin < 0) {
            table.note(
                    "The highest is passed over: it takes a root near 1 as noncausal, as half of all random walks do, and does not win clearly.");
        } else if (margin < CLOSE) {
            table.note("The data hardly choose between the first two, and the standard errors do not allow for that.");
        }
    }

    private static String coefficients(ObjectNode maximum, String key) {
        return NumberFormats.coefficients(maximum.path(key)
                .valueStream()
                .mapToDouble(value -> value.asDouble())
                .toArray());
    }

    /** Returns a figure or null for each parameter. Numbered parameters, such as the lags, form an array. */
    private ObjectNode json(Model model, Map<String, Double> figures) {
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        ArrayNode first = json.putArray(mar ? "lags" : "ar");
        ArrayNode second = json.putArray(mar ? "leads" : "ma");
        ObjectNode regressors = mar ? json.putObject("regressors") : json;
        for (String name : model.names()) {
            Double figure = figures.get(name);
            switch (name.replaceAll("\\d", "")) {
                case "lag", "ar" -> first.add(figure);
                case "lead", "ma" -> second.add(figure);
                case "regressor" -> regressors.put(label(name), figure);
                default -> json.put(name, figure);
            }
        }
        return json;
    }

    private String label(String name) {
        return name.startsWith("regressor")
                ? summary.sample()
                        .columns()
                        .get(Integer.parseInt(name.replaceAll("\\D", "")))
                        .name()
                : name;
    }
}
