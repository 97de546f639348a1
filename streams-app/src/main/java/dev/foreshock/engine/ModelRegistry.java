package dev.foreshock.engine;

import static dev.foreshock.pool.PoolMember.BASELINE_ID;

import dev.foreshock.bubble.BootstrapSupAdfDetector;
import dev.foreshock.bubble.BubbleDetector;
import dev.foreshock.bubble.MarDetector;
import dev.foreshock.bubble.RiseDetector;
import dev.foreshock.bubble.SupAdfDetector;
import dev.foreshock.law.StudentT;
import dev.foreshock.pool.ArmaMean;
import dev.foreshock.pool.MarMean;
import dev.foreshock.pool.PoolMember;
import dev.foreshock.pool.PoolSpec;
import dev.foreshock.pool.RandomWalkMean;
import dev.foreshock.pool.VarMean;
import dev.foreshock.rangeseason.PooledPriors;
import dev.foreshock.rangeseason.ScalePriors;
import dev.foreshock.volatility.ConstantVolatility;
import dev.foreshock.volatility.GarchVolatility;
import dev.foreshock.volatility.RangeSeasonVolatility;
import dev.foreshock.volatility.VolatilityModel;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Every member that a pool can have, and every bubble detector. Records, stored state, reports and the dashboard all
 * take their names from here. The members' order is that of the records, where a series' own model comes first.
 */
public record ModelRegistry(List<PoolMember> members, List<BubbleDetector> detectors) {
    private static final VolatilityModel CONSTANT = ConstantVolatility.INSTANCE;
    private static final VolatilityModel GARCH = GarchVolatility.INSTANCE;

    public static final ModelRegistry STANDARD = withPriors(PooledPriors.PANEL);

    public ModelRegistry {
        members = List.copyOf(members);
        detectors = List.copyOf(detectors);
        requireDistinct("members", members.stream().map(PoolMember::id).toList());
        requireDistinct("detectors", detectors.stream().map(BubbleDetector::id).toList());
    }

    /**
     * Returns the standard models, with the range-and-season filter starting from these priors. The ids mar-garch and
     * arma-garch were published when GARCH gave those members their scale, and so must stay.
     */
    public static ModelRegistry withPriors(ScalePriors priors) {
        VolatilityModel filter = new RangeSeasonVolatility(priors);
        return new ModelRegistry(
                List.of(
                        new PoolMember("marx", MarMean.WITH_REGRESSORS, CONSTANT, PoolSpec::errors),
                        new PoolMember("var", new VarMean(), CONSTANT, spec -> StudentT.FAMILY),
                        new PoolMember("mar", MarMean.DETRENDED, CONSTANT, PoolSpec::errors),
                        new PoolMember("mar-garch", MarMean.PLAIN, filter, PoolSpec::errors),
                        new PoolMember("arma", new ArmaMean(), CONSTANT, PoolSpec::errors),
                        new PoolMember("arma-garch", new ArmaMean(), filter, PoolSpec::errors),
                        new PoolMember(BASELINE_ID, new RandomWalkMean(), GARCH, spec -> StudentT.FAMILY),
                        new PoolMember(filter.id(), new RandomWalkMean(), filter, spec -> StudentT.FAMILY)),
                List.of(
                        SupAdfDetector.standardised(filter),
                        SupAdfDetector.clipped(filter),
                        MarDetector.INSTANCE,
                        BootstrapSupAdfDetector.INSTANCE,
                        RiseDetector.INSTANCE));
    }

    /** Returns this registry with one more member. */
    public ModelRegistry with(PoolMember member) {
        return new ModelRegistry(
                Stream.concat(members.stream(), Stream.of(member)).toList(), detectors);
    }

    /** Returns this registry with one more detector. */
    public ModelRegistry with(BubbleDetector detector) {
        return new ModelRegistry(
                members, Stream.concat(detectors.stream(), Stream.of(detector)).toList());
    }

    private static void requireDistinct(String kind, List<String> ids) {
        if (Set.copyOf(ids).size() < ids.size()) {
            throw new IllegalArgumentException("Two " + kind + " have the same id: " + ids);
        }
    }
}
