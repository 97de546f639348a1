package dev.foreshock.cli;

import dev.foreshock.bars.Interval;
import dev.foreshock.fit.PriceTransform;
import dev.foreshock.settings.InputException;
import dev.foreshock.simulate.PricePaths;
import dev.foreshock.simulate.SimulatedProcess;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "simulate", description = "Prints seeded paths of a model, as the CSV that the other commands read.")
final class SimulateCommand implements Callable<Integer> {
    /** The limit exists because paths are held in memory: a noncausal path is computed backward from its end. */
    private static final long MOST_ROWS = 50_000_000;

    @Mixin
    private SimulatedModelOptions model;

    @Option(names = "--length", paramLabel = "N", description = "The rows of each symbol. Default: 1000.")
    private int length = 1000;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same paths. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--symbols",
            paramLabel = "NAME",
            split = ",",
            description = "One independent path for each, or a VAR's members. Default: SIM, or SIM1, SIM2 and so on.")
    private List<String> symbols = new ArrayList<>();

    @Option(
            names = "--paths",
            paramLabel = "N",
            description = "That many independent paths, in the place of --symbols.")
    private @Nullable Integer paths;

    @Option(
            names = "--transform",
            paramLabel = "NAME",
            converter = ChoiceConverter.TransformConverter.class,
            description =
                    "What of the price follows the model: none, log, log-return or difference. Default: log-return for ARMA, all-pass and GARCH, and log for the others.")
    private @Nullable PriceTransform transform;

    @Option(
            names = "--price",
            paramLabel = "X",
            description = "The price at a log of zero, or before the first change. Default: 100.")
    private double price = 100;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "The first row's date or ISO-8601 time. Default: 2020-01-01.")
    private String start = "2020-01-01";

    @Option(
            names = "--interval",
            paramLabel = "LENGTH",
            description = "The time between rows, such as 5s, 1d or 1mo. Default: 1m.")
    private String interval = "1m";

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        PriceTransform modelled =
                Objects.requireNonNullElse(transform, model.kind().usualTransform());
        OptionConflicts.refuseUnless(modelled != PriceTransform.NONE, spec, "a --transform other than none", "--price");
        if (!Double.isFinite(price) || (modelled.takesLogs() && price <= 0)) {
            throw new InputException(
                    "--price must be a number, and above zero where logs are taken, but is " + price + ".");
        }
        SimulatedProcess process = model.process(spec, modelled.takesLogs() ? 0.01 : 1);
        Interval step = Interval.parse(interval)
                .orElseThrow(() -> new InputException(
                        "--interval takes a length such as 5s, 1m, 1d or 1mo, not '" + interval + "'."));
        Instant first = step.floor(firstTime());
        List<String> names = new ArrayList<>(series());
        int count = names.size();
        names.addAll(numbered("X", model.regressorCount()));
        if (new HashSet<>(names).size() < names.size() || names.stream().anyMatch(String::isBlank)) {
            throw new InputException(
                    "--symbols must differ from one another and from the regressors, and not be blank.");
        }
        List<double[]> values = process.draw(count, length, RandomSource.XO_SHI_RO_256_PP.create(Long.valueOf(seed)));
        new PricePaths(values, modelled, price)
                .write(names, first, step, spec.commandLine().getOut());
        return 0;
    }

    private List<String> series() {
        boolean basket = model.kind() == SimulatedProcess.ProcessKind.VAR;
        OptionConflicts.refuseUnless(
                !basket && symbols.isEmpty(), spec, "a model of one series and no --symbols", "--paths");
        int count = basket ? model.members() : Objects.requireNonNullElse(paths, Math.max(1, symbols.size()));
        if (length < 1 || count < 1 || (long) length * count > MOST_ROWS) {
            throw new InputException(
                    "--length and --paths must be at least 1, and make at most " + MOST_ROWS + " rows in all.");
        }
        if (symbols.isEmpty()) {
            return count == 1 ? List.of("SIM") : numbered("SIM", count);
        }
        if (symbols.size() != count) {
            throw new InputException("This VAR has " + count + " members, so --symbols needs " + count + " names.");
        }
        return symbols;
    }

    private static List<String> numbered(String prefix, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(i -> prefix + i).toList();
    }

    private Instant firstTime() {
        try {
            return Instant.parse(start.contains("T") ? start : start + "T00:00:00Z");
        } catch (DateTimeException e) {
            throw new InputException(
                    "--start takes a time such as 2020-01-01 or 2020-01-01T09:30:00Z, not '" + start + "'.", e);
        }
    }
}
