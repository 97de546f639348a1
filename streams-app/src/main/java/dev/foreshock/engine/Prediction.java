package dev.foreshock.engine;

import dev.foreshock.density.Distribution;
import dev.foreshock.density.Mixture;
import dev.foreshock.forecast.Outlook;
import dev.foreshock.pool.Analysis;
import dev.foreshock.pool.Member;
import dev.foreshock.pool.Weights;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** The pool's distribution of the change in the modelled value at each horizon, and those of its members. */
public final class Prediction {
    /** A member with less weight than this gets fewer paths, since its errors hardly show. Skill is measured from the baseline, so that never does. */
    private static final double MINOR = 0.1;

    private static final int MINOR_PATH_DIVISOR = 3;

    private final List<Member> members;
    private final List<Outlook> outlooks;
    private final double[] weights;

    private Prediction(List<Member> members, List<Outlook> outlooks, double[] weights) {
        this.members = members;
        this.outlooks = outlooks;
        this.weights = weights;
    }

    /** Of one model alone. */
    static Prediction of(Outlook outlook) {
        return new Prediction(List.of(Member.GARCH), List.of(outlook), new double[] {1});
    }

    /** Any member but the baseline may fail: it is then left out, and {@code notes} says why. */
    static Prediction of(Analysis analysis, EngineSettings settings, Map<Member, Double> learnt, List<String> notes) {
        List<Member> members = new ArrayList<>();
        List<Outlook> outlooks = new ArrayList<>();
        Weights.among(settings.recipe().members(), learnt).forEach((member, weight) -> {
            try {
                int paths = weight < MINOR && member != Member.GARCH
                        ? settings.paths() / MINOR_PATH_DIVISOR
                        : settings.paths();
                outlooks.add(analysis.outlook(member, settings.horizons(), paths));
                members.add(member);
            } catch (RuntimeException e) {
                if (member == Member.GARCH) {
                    throw e;
                }
                notes.add("The member " + member.label() + " is left out. " + e.getMessage());
            }
        });
        return new Prediction(
                members,
                outlooks,
                Memories.unboxed(List.copyOf(Weights.among(members, learnt).values())));
    }

    public List<Member> members() {
        return members;
    }

    /** In the order of the members, as are the weights. */
    public List<Outlook> outlooks() {
        return outlooks;
    }

    public double[] weights() {
        return weights.clone();
    }

    public int steps() {
        return outlooks.get(0).steps();
    }

    public Distribution at(int step) {
        List<Distribution> parts = new ArrayList<>();
        outlooks.forEach(outlook -> parts.add(outlook.at(step)));
        return new Mixture(parts, weights);
    }

    /** Empty unless every member has a mean. */
    OptionalDouble mean(int step) {
        double mean = 0;
        for (int i = 0; i < weights.length; i++) {
            OptionalDouble own = outlooks.get(i).mean(step);
            if (own.isEmpty()) {
                return own;
            }
            mean += weights[i] * own.getAsDouble();
        }
        return OptionalDouble.of(mean);
    }
}
