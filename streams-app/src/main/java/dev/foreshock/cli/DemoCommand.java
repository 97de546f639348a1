package dev.foreshock.cli;

import dev.foreshock.demo.ShortFile;
import dev.foreshock.demo.SimulatedMarket;
import dev.foreshock.demo.Ticker;
import dev.foreshock.feed.Feed;
import dev.foreshock.input.PriceFile;
import dev.foreshock.kafka.Cluster;
import dev.foreshock.kafka.EmbeddedBroker;
import dev.foreshock.kafka.TickSender;
import dev.foreshock.kafka.Topic;
import dev.foreshock.kafka.TopicReader;
import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "demo",
        description = "Runs a broker, the forecaster and the dashboard on a simulated market, a file or a live feed."
                + " Nothing is kept unless data.dir is set.")
final class DemoCommand implements Callable<Integer> {
    private static final List<Topic> SHOWN = List.of(Topic.FORECASTS, Topic.SIGNALS, Topic.ALERTS, Topic.DEAD_LETTERS);

    @Parameters(paramLabel = "FILE", arity = "0..1", description = "A file of prices, or - for standard input.")
    private @Nullable Path path;

    @Option(
            names = "--feed",
            arity = "2..*",
            paramLabel = "EXCHANGE SYMBOL...",
            hideParamSyntax = true,
            description = "Live trades from binance, coinbase or kraken.")
    private List<String> feed = new ArrayList<>();

    @Mixin
    private FileOptions file;

    @Mixin
    private SettingsOptions options;

    @Spec
    private CommandSpec spec;

    /** Sends its prices, and may go on until it is interrupted. */
    private interface Market {
        void run(Consumer<SpecificRecord> sink) throws InterruptedException;
    }

    @Override
    public Integer call() {
        Settings settings = options.load();
        PrintWriter err = spec.commandLine().getErr();
        if (path != null && !feed.isEmpty()) {
            throw new InputException("Give either a FILE or --feed, not both.");
        }
        if (!feed.isEmpty()) {
            return show(Feed.of(feed.get(0), feed.subList(1, feed.size()), settings)::run, settings);
        }
        if (path == null) {
            Settings simulated = SimulatedMarket.settings(settings);
            SimulatedMarket market = new SimulatedMarket(simulated);
            err.println(market.description());
            return show(market::run, simulated);
        }
        try (PriceFile prices = file.open(path, settings, err)) {
            Settings fitted = ShortFile.fit(
                    prices, prices.modelSettings(err::println), settings.isSet("bar.interval"), err::println);
            return show(sink -> ReplayCommand.play(prices, sink), fitted);
        }
    }

    private int show(Market market, Settings given) {
        Settings settings =
                onFreePort(onFreePort(given, "embedded.port"), "http.port").withDefault("topics.partitions", 2);
        Instance unstarted = new Instance(settings, true);
        return StopSignal.runUntilStopped(() -> {
            try (DataFolder folder = settings.isSet("data.dir") ? DataFolder.open(settings) : DataFolder.temporary();
                    Instance instance = unstarted) {
                instance.start(folder);
                spec.commandLine().getErr().println("Press Ctrl-C to stop.");
                follow(market, instance);
            }
        });
    }

    /** A demo should start beside whatever else runs, so a default port that is taken gives way to a free one. */
    private static Settings onFreePort(Settings settings, String key) {
        return EmbeddedBroker.isFree(settings.integer(key, 0, 65_535)) ? settings : settings.withDefault(key, 0);
    }

    private void follow(Market market, Instance instance) throws InterruptedException {
        AtomicReference<RuntimeException> failure = new AtomicReference<>();
        Thread sending = new Thread(() -> send(market, instance.settings(), failure), "foreshock-market");
        sending.setDaemon(true);
        Ticker ticker = new Ticker(spec.commandLine().getOut());
        try (Cluster cluster = Cluster.connect(instance.settings());
                TopicReader reader = new TopicReader(cluster, SHOWN)) {
            reader.skipToEnd();
            sending.start();
            while (true) {
                reader.poll().forEach(ticker::take);
                ticker.show();
                instance.watch(Duration.ZERO);
                RuntimeException marketFailure = failure.get();
                if (marketFailure != null) {
                    throw marketFailure;
                }
            }
        } finally {
            sending.interrupt();
        }
    }

    private static void send(Market market, Settings settings, AtomicReference<RuntimeException> failure) {
        try (TickSender sender = TickSender.open(settings)) {
            market.run(sender::send);
            sender.flush();
        } catch (InterruptedException e) {
            // The demo is ending.
        } catch (RuntimeException e) {
            failure.set(e);
        }
    }
}
