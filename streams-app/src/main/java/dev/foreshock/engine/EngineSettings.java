package dev.foreshock.engine;

import dev.foreshock.arma.ArmaSpec;
import dev.foreshock.bubble.Thresholds;
import dev.foreshock.law.ErrorFamily;
import dev.foreshock.law.Gaussian;
import dev.foreshock.law.Laplace;
import dev.foreshock.law.StudentT;
import dev.foreshock.mar.MarSpec;
import dev.foreshock.pool.Detrending;
import dev.foreshock.pool.Member;
import dev.foreshock.pool.Recipe;
import dev.foreshock.records.Bar;
import dev.foreshock.settings.Settings;
import dev.foreshock.stable.Stable;
import dev.foreshock.var.VarSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How one series is modelled.
 *
 * @param companions the symbols of the regressors, or of the other basket members
 * @param falseAlarms bubble episodes per 1,000 bars of a random walk
 */
public record EngineSettings(
        int window,
        List<String> companions,
        Recipe recipe,
        int horizons,
        int paths,
        double crashShare,
        double falseAlarms,
        Duration haltGap,
        double haltFactor) {

    private static final int SHORTEST_WINDOW = 30;
    private static final int LONGEST_WINDOW = 20_000;
    private static final int MOST_REGRESSORS = 16;
    /** With more, one full search of a basket would near the time-out of a transaction. */
    private static final int MOST_ROOTS = 12;

    private static final int ROWS_PER_PARAMETER = 4;

    private enum Transform {
        LOG,
        NONE
    }

    private enum Choice {
        POOL,
        MAR,
        ARMA,
        VAR
    }

    private enum Errors {
        T,
        STABLE,
        LAPLACE,
        GAUSSIAN
    }

    /** From the settings of one symbol or named series. A bad value is refused with its key. */
    public static EngineSettings of(Settings settings) {
        List<String> regressors = settings.texts("regressors");
        List<String> basket = settings.texts("basket");
        ErrorFamily errors = errors(settings);
        int lags = settings.integer("mar.lags", 0, MarSpec.HIGHEST_ORDER);
        Recipe recipe = new Recipe(
                members(settings, regressors, basket),
                new MarSpec(lags, settings.integer("mar.leads", 0, MarSpec.HIGHEST_ORDER - lags), true, errors),
                new ArmaSpec(
                        settings.integer("arma.ar", 0, ArmaSpec.HIGHEST_ORDER),
                        settings.integer("arma.ma", 0, ArmaSpec.HIGHEST_ORDER),
                        false,
                        true,
                        errors),
                settings.integer("var.order", 1, MOST_ROOTS / Math.max(2, basket.size())),
                settings.choice("detrend", Detrending.class),
                settings.choice("transform", Transform.class) == Transform.LOG,
                settings.integer("refit.search-every", 1, 1_000_000));
        int orders = Math.max(
                lags + recipe.mar().leads() + regressors.size(),
                recipe.arma().ar() + recipe.arma().ma());
        int parameters = Math.max(orders + 4, basket.size() * (recipe.varOrder() + 1) + 4);
        return new EngineSettings(
                settings.integer("window", Math.max(SHORTEST_WINDOW, ROWS_PER_PARAMETER * parameters), LONGEST_WINDOW),
                basket.isEmpty() ? regressors : basket.subList(1, basket.size()),
                recipe,
                settings.integer("forecast.horizons", 1, 100),
                settings.integer("forecast.paths", 101, 100_000),
                settings.number("forecast.crash-share", 0.01, 1),
                settings.number("bubble.false-alarms", Thresholds.LEAST_RATE, Thresholds.MOST_RATE),
                settings.duration("halt.gap"),
                settings.number("halt.factor", 1, 1e12));
    }

    /** The symbol that a named series forecasts. */
    public static String target(String series, Settings settings) {
        return settings.optionalText("symbol")
                .or(() -> settings.texts("basket").stream().findFirst())
                .orElse(series);
    }

    /** Whether logs are taken, which needs prices above zero. */
    public boolean logPrices() {
        return recipe.logs();
    }

    /** The bar's own symbol, then the companions. */
    List<String> symbols(Bar bar) {
        return Stream.concat(Stream.of(bar.getSymbol()), companions.stream()).toList();
    }

    /** Differs when fits, forecasts and episodes made under other settings no longer apply. */
    long digest() {
        String modelling = String.join(
                " ",
                Stream.of(
                                window,
                                recipe.members(),
                                recipe.logs(),
                                recipe.detrending(),
                                recipe.varOrder(),
                                recipe.mar().lags(),
                                recipe.mar().leads(),
                                recipe.arma().ar(),
                                recipe.arma().ma(),
                                recipe.mar().errors().label())
                        .map(String::valueOf)
                        .toList());
        return modelling.hashCode();
    }

    private static ErrorFamily errors(Settings settings) {
        return switch (settings.choice("errors", Errors.class)) {
            case T -> StudentT.FAMILY;
            case STABLE -> Stable.FAMILY;
            case LAPLACE -> Laplace.FAMILY;
            case GAUSSIAN -> Gaussian.LAW;
        };
    }

    private static List<Member> members(Settings settings, List<String> regressors, List<String> basket) {
        Choice choice = settings.choice("model", Choice.class);
        if (!basket.isEmpty() || choice == Choice.VAR) {
            if (basket.size() < 2
                    || basket.size() > VarSpec.MOST_MEMBERS
                    || Set.copyOf(basket).size() < basket.size()) {
                throw settings.invalid("basket", "2 to " + VarSpec.MOST_MEMBERS + " different symbols for a VAR");
            }
            if (!regressors.isEmpty()) {
                throw settings.invalid("regressors", "left out of a basket");
            }
            if (choice == Choice.MAR || choice == Choice.ARMA) {
                throw settings.invalid("model", "var or pool for a basket");
            }
        }
        if (!regressors.isEmpty() && choice == Choice.ARMA) {
            throw settings.invalid("model", "mar or pool for a series with regressors");
        }
        if (regressors.size() > MOST_REGRESSORS || Set.copyOf(regressors).size() < regressors.size()) {
            throw settings.invalid("regressors", "at most " + MOST_REGRESSORS + " different symbols");
        }
        List<Member> members = new ArrayList<>();
        if (!basket.isEmpty() || !regressors.isEmpty()) {
            members.add(basket.isEmpty() ? Member.MARX : Member.VAR);
        }
        if (choice == Choice.POOL || (choice == Choice.MAR && regressors.isEmpty())) {
            members.addAll(List.of(Member.MAR, Member.MAR_GARCH));
        }
        if (choice == Choice.POOL || choice == Choice.ARMA) {
            members.addAll(List.of(Member.ARMA, Member.ARMA_GARCH));
        }
        members.add(Member.GARCH);
        return List.copyOf(members);
    }
}
