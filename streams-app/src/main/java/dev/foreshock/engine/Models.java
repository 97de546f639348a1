package dev.foreshock.engine;

import dev.foreshock.likelihood.Estimate;
import dev.foreshock.likelihood.Maxima;
import dev.foreshock.pool.Analysis;
import dev.foreshock.pool.Member;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Fit;
import dev.foreshock.records.ImpulseResponse;
import dev.foreshock.records.Model;
import dev.foreshock.records.Parameter;
import dev.foreshock.records.Refit;
import dev.foreshock.records.Rival;
import dev.foreshock.var.VarModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Builds the model record. */
final class Models {
    private static final int RESPONSE_REACH = 10;

    private Models() {}

    static Model of(String series, Bar bar, List<Member> members, Analysis analysis, List<String> symbols) {
        List<Fit> fits = new ArrayList<>();
        List<ImpulseResponse> responses = List.of();
        for (Member member : members) {
            Analysis.Fitted fitted = analysis.fitted(member);
            fits.add(fit(member, fitted));
            if (fitted.maxima().preferred().model() instanceof VarModel basket) {
                responses = responses(basket, symbols);
            }
        }
        Fit first = fits.get(0);
        return new Model(
                series,
                bar.getTime(),
                bar.getAsOf(),
                bar.getInterval(),
                first.getRefit(),
                first.getPasses(),
                first.getMargin(),
                fits,
                responses);
    }

    private static Fit fit(Member member, Analysis.Fitted fitted) {
        Maxima<?> maxima = fitted.maxima();
        Estimate<?> preferred = maxima.preferred();
        List<String> names = preferred.model().names();
        double[] values = preferred.model().values();
        Map<String, Double> errors = preferred.standardErrors();
        // Under stable errors the roots converge faster than √n and not to a normal law, so curvature says nothing of
        // them.
        int roots = names.contains("beta") && member != Member.GARCH ? names.indexOf("intercept") : 0;
        List<Parameter> parameters = IntStream.range(0, values.length)
                .mapToObj(i -> new Parameter(names.get(i), values[i], i < roots ? null : errors.get(names.get(i))))
                .toList();
        OptionalDouble margin = maxima.margin();
        return new Fit(
                member.label(),
                fitted.description(),
                maxima.cold() ? Refit.cold : Refit.warm,
                maxima.passes(),
                margin.isPresent() ? margin.getAsDouble() : null,
                preferred.logLikelihood(),
                parameters,
                maxima.rivals().stream().map(rival -> rival(names, rival)).toList());
    }

    private static Rival rival(List<String> names, Estimate<?> rival) {
        double[] values = rival.model().values();
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            parameters.put(names.get(i), values[i]);
        }
        return new Rival(rival.logLikelihood(), parameters);
    }

    private static List<ImpulseResponse> responses(VarModel basket, List<String> symbols) {
        double[][][] byStep = basket.impulseResponses(RESPONSE_REACH);
        List<ImpulseResponse> responses = new ArrayList<>();
        for (int shock = 0; shock < symbols.size(); shock++) {
            for (int member = 0; member < symbols.size(); member++) {
                List<Double> values = new ArrayList<>();
                for (double[][] step : byStep) {
                    values.add(step[member][shock]);
                }
                if (values.stream().allMatch(Double::isFinite)) {
                    responses.add(
                            new ImpulseResponse(symbols.get(shock), symbols.get(member), -RESPONSE_REACH, values));
                }
            }
        }
        return responses;
    }
}
