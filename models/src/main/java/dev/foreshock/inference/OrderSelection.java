package dev.foreshock.inference;

import dev.foreshock.arma.ArmaModel;
import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.Gaussian;
import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Polynomials;
import dev.foreshock.likelihood.UnfittableException;
import dev.foreshock.mar.MarModel;
import dev.foreshock.mar.MarSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Candidate orders and the one chosen. The candidates share one sample and have equally many residuals, so that their
 * likelihoods can be compared; refit the chosen orders to all rows.
 */
public record OrderSelection(List<Candidate> candidates, Candidate chosen) {

    /** The sample size that {@link MarSpec#CLEAR_MARGIN} is meant for. */
    private static final double USUAL_ROWS = 500;

    /** Lags and leads, or AR and MA orders. */
    public record Orders(int first, int second) {
        public int total() {
            return first + second;
        }
    }

    /** Orders with the log-likelihood that they reach on so many residuals. */
    public record Candidate(Orders orders, double logLikelihood, int observations) {
        /** Counts only the polynomials' coefficients: the candidates share all other parameters. */
        public double score(Criterion criterion) {
            return criterion.of(logLikelihood, orders.total(), observations);
        }
    }

    /**
     * The total order of a MARX model, from causal autoregressions by least squares, which share its autocorrelations
     * (Hecq, Issler and Telg, 4.3). It is the first of the chosen orders.
     */
    public static OrderSelection totalOrder(
            Criterion criterion, int highest, boolean intercept, double[] y, double[]... x) {
        List<Orders> orders = IntStream.rangeClosed(0, highest)
                .mapToObj(p -> new Orders(p, 0))
                .toList();
        return lowest(criterion, tryEach(orders, each -> {
            int from = highest - each.first();
            Estimate<MarModel> fit = fit(each, intercept, Gaussian.LAW, from, y, x);
            return new Candidate(each, fit.logLikelihood(), y.length - highest);
        }));
    }

    /**
     * The split of a total order into lags and leads with the highest likelihood. As among the maxima of one model, a
     * lead near 1 must win clearly: on a random walk it wins half the time. Every split sees all rows. Cutting them to
     * residuals of the same dates would charge a jump at either end to one split alone.
     */
    public static OrderSelection split(int total, boolean intercept, ErrorFamily errors, double[] y, double[]... x) {
        record Fitted(Candidate candidate, MarModel model) {}
        List<Orders> orders = IntStream.rangeClosed(0, total)
                .mapToObj(leads -> new Orders(total - leads, leads))
                .toList();
        List<Fitted> fits = tryEach(orders, each -> {
            Estimate<MarModel> fit = fit(each, intercept, errors, 0, y, x);
            return new Fitted(new Candidate(each, fit.logLikelihood(), y.length - total), fit.model());
        });
        List<Fitted> ranked = fits.stream()
                .sorted(Comparator.comparingDouble(fit -> -fit.candidate().logLikelihood()))
                .toList();
        Fitted highest = ranked.get(0);
        // Chance margins grow on long samples, though far more slowly than a true lead's, which is linear in the rows.
        double clear = MarSpec.CLEAR_MARGIN * Math.sqrt(Math.max(1, y.length / USUAL_ROWS));
        Optional<Fitted> causal = ranked.stream()
                .filter(fit ->
                        hasPersistentLead(highest.model()) && !fit.model().noncausal())
                .filter(fit ->
                        highest.candidate().logLikelihood() - fit.candidate().logLikelihood() <= clear)
                .findFirst();
        return new OrderSelection(
                fits.stream().map(Fitted::candidate).toList(),
                causal.orElse(highest).candidate());
    }

    /**
     * The noninvertible ARMA orders with the lowest criterion: so the criterion gives the total, and the likelihood the
     * split. It is the model's own likelihood, since least squares sees nothing in an all-pass series.
     */
    public static OrderSelection arma(
            Criterion criterion, List<Orders> orders, boolean intercept, ErrorFamily errors, double[] y) {
        int lost = orders.stream().mapToInt(Orders::first).max().orElseThrow();
        return lowest(criterion, tryEach(orders, each -> {
            ArmaSpec spec = new ArmaSpec(each.first(), each.second(), false, intercept, errors);
            double[] rows = Arrays.copyOfRange(y, Math.min(lost - each.first(), y.length), y.length);
            return new Candidate(each, spec.fit(rows).highest().logLikelihood(), y.length - lost);
        }));
    }

    /** Nyholm's rule (chapter 4): ARMA(1,1), or (2,2) if Q_ac or Q_hs rejects that at 5%. */
    public static Orders stepUp(boolean intercept, ErrorFamily errors, double[] y) {
        ArmaModel model =
                new ArmaSpec(1, 1, false, intercept, errors).fit(y).preferred().model();
        return NyholmTests.of(model, y, NyholmTests.LAGS).rejects(0.05) ? new Orders(2, 2) : new Orders(1, 1);
    }

    static boolean hasPersistentLead(MarModel model) {
        return model.noncausal() && Polynomials.largestRoot(model.leads()) > MarSpec.PERSISTENT;
    }

    private static Estimate<MarModel> fit(
            Orders orders, boolean intercept, ErrorFamily errors, int from, double[] y, double[][] x) {
        double[][] regressors = Arrays.stream(x)
                .map(series -> Arrays.copyOfRange(series, Math.min(from, series.length), series.length))
                .toArray(double[][]::new);
        return new MarSpec(orders.first(), orders.second(), intercept, errors)
                .fit(Arrays.copyOfRange(y, Math.min(from, y.length), y.length), regressors)
                .preferred();
    }

    private static OrderSelection lowest(Criterion criterion, List<Candidate> candidates) {
        return new OrderSelection(
                candidates,
                candidates.stream()
                        .min(Comparator.comparingDouble(candidate -> candidate.score(criterion)))
                        .orElseThrow());
    }

    /** Leaves out the orders that the data cannot carry; if that is all of them, says why for the first. */
    private static <T> List<T> tryEach(List<Orders> orders, Function<Orders, T> fit) {
        List<T> fits = new ArrayList<>();
        List<UnfittableException> failures = new ArrayList<>();
        for (Orders each : orders) {
            try {
                fits.add(fit.apply(each));
            } catch (UnfittableException e) {
                failures.add(e);
            }
        }
        if (fits.isEmpty()) {
            throw failures.get(0);
        }
        return List.copyOf(fits);
    }
}
