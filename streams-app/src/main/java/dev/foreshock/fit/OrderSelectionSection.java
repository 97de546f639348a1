package dev.foreshock.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.foreshock.inference.Criterion;
import dev.foreshock.inference.OrderSelection;
import dev.foreshock.inference.OrderSelection.Candidate;
import dev.foreshock.report.NumberFormats;
import dev.foreshock.report.SummaryTable;
import java.util.List;
import java.util.Locale;

/** The tables that show how orders were chosen, and the JSON field {@code selection}. */
final class OrderSelectionSection {
    private OrderSelectionSection() {}

    /** Adds candidates that have the same total order, and are therefore ranked by their likelihood alone. */
    static SummaryTable byLikelihood(FitSummary summary, OrderSelection selection) {
        SummaryTable table =
                summary.add(new SummaryTable("Lags and leads, by likelihood", "lags, leads", "log-likelihood", ""));
        ArrayNode json = summary.fields().withObjectProperty("selection").putArray("splits");
        for (Candidate candidate : selection.candidates()) {
            table.row(orders(candidate), NumberFormats.fixed(candidate.logLikelihood(), 3), mark(selection, candidate));
            json.addObject()
                    .put("lags", candidate.orders().first())
                    .put("leads", candidate.orders().second())
                    .put("logLikelihood", candidate.logLikelihood());
        }
        return table;
    }

    /** Adds candidates that a criterion ranks: ARMA orders, or the total order of a MAR model. */
    static void byCriterion(FitSummary summary, OrderSelection selection, Criterion criterion, boolean arma) {
        SummaryTable table = summary.add(new SummaryTable(
                arma ? "Orders, by " + criterion : "Total order, by " + criterion + " of least-squares autoregressions",
                arma ? "ar, ma" : "order",
                "AIC",
                "BIC",
                "HQ",
                ""));
        table.note("Each criterion is given less its lowest value.");
        ArrayNode json = summary.fields()
                .withObjectProperty("selection")
                .put("criterion", key(criterion))
                .putArray("orders");
        for (Candidate candidate : selection.candidates()) {
            int first = candidate.orders().first();
            table.row(
                    arma ? orders(candidate) : String.valueOf(first),
                    excess(selection.candidates(), candidate, Criterion.AIC),
                    excess(selection.candidates(), candidate, Criterion.BIC),
                    excess(selection.candidates(), candidate, Criterion.HQ),
                    mark(selection, candidate));
            ObjectNode node = json.addObject().put(arma ? "ar" : "order", first);
            if (arma) {
                node.put("ma", candidate.orders().second());
            }
            for (Criterion each : Criterion.values()) {
                node.put(key(each), candidate.score(each));
            }
        }
    }

    private static String excess(List<Candidate> all, Candidate candidate, Criterion criterion) {
        double lowest =
                all.stream().mapToDouble(each -> each.score(criterion)).min().orElseThrow();
        return NumberFormats.fixed(candidate.score(criterion) - lowest, 1);
    }

    private static String orders(Candidate candidate) {
        return candidate.orders().first() + ", " + candidate.orders().second();
    }

    private static String mark(OrderSelection selection, Candidate candidate) {
        return candidate.equals(selection.chosen()) ? "chosen" : "";
    }

    private static String key(Criterion criterion) {
        return criterion.name().toLowerCase(Locale.ROOT);
    }
}
