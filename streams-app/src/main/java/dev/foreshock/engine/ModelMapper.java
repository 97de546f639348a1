package dev.foreshock.engine;

import dev.foreshock.likelihood.Maxima;
import dev.foreshock.pool.FitReport;
import dev.foreshock.pool.MemberForecast;
import dev.foreshock.records.Bar;
import dev.foreshock.records.Fit;
import dev.foreshock.records.ImpulseResponse;
import dev.foreshock.records.Model;
import dev.foreshock.records.Parameter;
import dev.foreshock.records.Refit;
import dev.foreshock.records.Rival;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Builds the model record, which has a fit for each member that maximises a likelihood. */
final class ModelMapper {
    private ModelMapper() {}

    static Model map(String series, Bar bar, List<MemberForecast> members, List<String> symbols) {
        List<Fit> fits = new ArrayList<>();
        List<ImpulseResponse> responses = new ArrayList<>();
        for (MemberForecast member : members) {
            FitReport report = member.fit();
            if (report != null) {
                fits.add(fit(member.id(), report));
                List<double[][]> byStep = report.impulseResponses();
                if (responses.isEmpty() && !byStep.isEmpty()) {
                    responses.addAll(responses(byStep, symbols));
                }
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
                responses,
                first.getAge());
    }

    private static Fit fit(String member, FitReport report) {
        Maxima<?> maxima = report.maxima();
        Map<String, Double> standardErrors = report.standardErrors();
        List<Parameter> parameters = new ArrayList<>();
        maxima.preferred()
                .model()
                .parameters()
                .forEach((name, value) -> parameters.add(new Parameter(name, value, standardErrors.get(name))));
        OptionalDouble margin = maxima.margin();
        return new Fit(
                member,
                report.description(),
                maxima.cold() ? Refit.cold : Refit.warm,
                maxima.passes(),
                margin.isPresent() ? margin.getAsDouble() : null,
                maxima.preferred().logLikelihood(),
                parameters,
                maxima.rivals().stream()
                        .map(rival ->
                                new Rival(rival.logLikelihood(), rival.model().parameters()))
                        .toList(),
                report.age());
    }

    private static List<ImpulseResponse> responses(List<double[][]> byStep, List<String> symbols) {
        List<ImpulseResponse> responses = new ArrayList<>();
        for (int shock = 0; shock < symbols.size(); shock++) {
            for (int member = 0; member < symbols.size(); member++) {
                List<Double> values = new ArrayList<>();
                for (double[][] step : byStep) {
                    values.add(step[member][shock]);
                }
                if (values.stream().allMatch(Double::isFinite)) {
                    responses.add(new ImpulseResponse(
                            symbols.get(shock), symbols.get(member), -FitReport.RESPONSE_STEPS, values));
                }
            }
        }
        return responses;
    }
}
