package dev.foreshock.bubble;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns readings into episodes, one for each bubble. A detector fires when it is over its threshold and was
 * already stirring on the bar before, in the same direction: one jump lifts a statistic for a single bar.
 *
 * @param stirring for each detector, the direction in which it was stirring on the last bar, or 0
 * @param rest the bars for which no episode may open, so that a crash is not taken for a new bubble
 */
public record Watch(List<Integer> stirring, @Nullable Episode episode, int rest) {
    public static final Watch IDLE = new Watch(Collections.nCopies(Detector.values().length, 0), null, 0);
    public static final int QUIET_BARS = 20;

    private static final int REST_BARS = 10;
    /** A detector stirs above this share of its threshold. An episode stays open while one does. */
    public static final double STIRRING = 0.6;

    /**
     * What a bar did.
     *
     * @param opened the detectors that opened an episode, strongest first
     * @param closed the episode that it ended
     */
    public record Turn(
            Watch watch, List<Detector> opened, @Nullable Episode closed) {}

    /** The thresholds are in the order of {@link Detector}. */
    public Turn after(Readings readings, double[] thresholds) {
        List<Integer> nowStirring = new ArrayList<>();
        List<Detector> firing = new ArrayList<>();
        boolean astir = false;
        for (Detector detector : Detector.values()) {
            Reading reading = readings.of(detector);
            int index = detector.index();
            int direction = reading.statistic() > STIRRING * thresholds[index] ? (reading.upward() ? 1 : -1) : 0;
            nowStirring.add(direction);
            if (reading.statistic() > thresholds[index] && direction == stirring.get(index) && reading.intact()) {
                firing.add(detector);
            }
            astir |= episode != null && direction == (episode.upward() ? 1 : -1);
        }
        if (episode != null) {
            Episode next = episode.after(readings.value(), astir);
            return next.burstAt(readings.value()) || next.quiet() >= QUIET_BARS
                    ? new Turn(new Watch(nowStirring, null, REST_BARS), List.of(), next)
                    : new Turn(new Watch(nowStirring, next, 0), List.of(), null);
        }
        if (rest > 0 || firing.isEmpty()) {
            return new Turn(new Watch(nowStirring, null, Math.max(0, rest - 1)), List.of(), null);
        }
        firing.sort(Comparator.comparingDouble(
                detector -> -readings.of(detector).statistic() / thresholds[detector.index()]));
        Reading strongest = readings.of(firing.get(0));
        firing.removeIf(detector -> readings.of(detector).upward() != strongest.upward());
        Episode opened = new Episode(strongest.upward(), strongest.base(), readings.value(), 0);
        return new Turn(new Watch(nowStirring, opened, 0), firing, null);
    }
}
