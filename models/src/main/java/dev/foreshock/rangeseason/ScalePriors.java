package dev.foreshock.rangeseason;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The priors of the four kinds of market: daily or longer bars and intraday ones, with and without a range. */
public record ScalePriors(
        ScalePrior dailyCloses, ScalePrior dailyRanges, ScalePrior intradayCloses, ScalePrior intradayRanges) {
    private static final String DOF = "dof";

    /** Reads the table that {@link #format} writes. */
    public static ScalePriors parse(String table) {
        Map<String, double[]> rows = new HashMap<>();
        table.lines()
                .map(line -> line.trim().split(" +"))
                .forEach(cells -> rows.put(
                        cells[0],
                        Arrays.stream(cells)
                                .skip(1)
                                .mapToDouble(Double::parseDouble)
                                .toArray()));
        return new ScalePriors(prior(rows, 0), prior(rows, 1), prior(rows, 2), prior(rows, 3));
    }

    /** Writes a row with each kind's dof, and then a row for each feature with its weights by kind and step. */
    public String format() {
        List<ScalePrior> kinds = List.of(dailyCloses, dailyRanges, intradayCloses, intradayRanges);
        List<String> lines = new ArrayList<>();
        lines.add(row(DOF, kinds.stream().map(ScalePrior::degreesOfFreedom).toList()));
        for (ScaleFeature feature : ScaleFeature.ALL) {
            int index = ScaleFeature.ALL.indexOf(feature);
            lines.add(row(
                    feature.key(),
                    kinds.stream()
                            .flatMap(kind -> ScalePrior.STEPS.stream().map(step -> kind.weights(step)[index]))
                            .toList()));
        }
        return String.join("\n", lines);
    }

    /** Returns the prior of a market. One in which only some bars have a range lies between two kinds. */
    ScalePrior of(MarketSummary market) {
        return market.isIntraday()
                ? intradayCloses.toward(intradayRanges, market.rangeShare())
                : dailyCloses.toward(dailyRanges, market.rangeShare());
    }

    private static ScalePrior prior(Map<String, double[]> rows, int kind) {
        int steps = ScalePrior.STEPS.size();
        double[][] weights = new double[steps][ScaleFeature.ALL.size()];
        for (int feature = 0; feature < ScaleFeature.ALL.size(); feature++) {
            String key = ScaleFeature.ALL.get(feature).key();
            for (int step = 0; step < steps; step++) {
                weights[step][feature] = Objects.requireNonNull(rows.get(key), key)[kind * steps + step];
            }
        }
        return new ScalePrior(Objects.requireNonNull(rows.get(DOF), DOF)[kind], weights);
    }

    private static String row(String name, List<Double> values) {
        return values.stream()
                .map(value -> String.format(Locale.ROOT, "%.3f", Math.rint(1000 * value) / 1000 + 0.0))
                .collect(Collectors.joining(" ", name + " ", ""));
    }
}
