package dev.foreshock.benchmarks;

import dev.foreshock.engine.Observation;
import dev.foreshock.law.Vectors;
import dev.foreshock.records.Bar;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;

/** The trading hours of a simulated market, with the season of its volatility. No market trades at weekends. */
enum SimulatedHours {
    /** One bar a day, with no season. */
    DAYS,
    /**
     * Seven hours a day from 14:00 UTC. The opening is 3.5 times as volatile as midday and the close twice, and the
     * night adds about a third of the session's variance.
     */
    SESSIONS,
    /** All day, as currencies trade: three times as volatile at 14:00 as at night, and twice that again at 13:30. */
    WEEKDAYS;

    private static final Instant FIRST_MONDAY = Instant.parse("2001-01-01T00:00:00Z");
    private static final int OPENING_HOUR = 14;
    private static final int SESSION_HOURS = 7;
    private static final double NEWS_HOUR = 13.5;

    /** The gap after a closure has the variance of this many hours at the season 1. */
    private static final double GAP_HOURS = 5;

    /** A bar's range rests on the size of this many of the latest returns. */
    private static final int RANGE_SPAN = 10;

    /** Returns a bar for each of the returns, which are in percent a day before the season is applied. */
    List<Observation> bars(Duration length, double[] returns, UniformRandomProvider random) {
        double barHours = length.toSeconds() / 3600.0;
        double unit = Math.sqrt(barHours / 24) / 100;
        List<Observation> bars = new ArrayList<>();
        Instant time = FIRST_MONDAY;
        double level = Math.log(100);
        for (int t = 0; t < returns.length; t++, time = time.plus(length)) {
            boolean afterClosure = false;
            for (; !isOpen(time.atOffset(ZoneOffset.UTC)); time = time.plus(length)) {
                afterClosure = this != DAYS;
            }
            double season = season(time.getEpochSecond() % 86_400 / 3600.0);
            double variance = season * season + (afterClosure ? GAP_HOURS / barHours : 0);
            double change = unit * Math.sqrt(variance) * returns[t];
            double withinBar = change * season * season / variance;
            double open = level + change - withinBar;
            level += change;
            double deviation = unit * season * recentSize(returns, t);
            bars.add(Observation.of(new Bar(
                    "SIM",
                    time,
                    time.plus(length),
                    this == DAYS ? "P1D" : length.toString(),
                    Math.exp(open),
                    Math.exp(open + bridgeMaximum(withinBar, deviation, random)),
                    Math.exp(open - bridgeMaximum(-withinBar, deviation, random)),
                    Math.exp(level),
                    null)));
        }
        return bars;
    }

    private boolean isOpen(OffsetDateTime time) {
        int sinceOpening = time.getHour() - OPENING_HOUR;
        return time.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0
                && (this != SESSIONS || (sinceOpening >= 0 && sinceOpening < SESSION_HOURS));
    }

    private double season(double hour) {
        return switch (this) {
            case DAYS -> 1;
            case SESSIONS ->
                1 + 2.5 * Math.exp(-2 * (hour - OPENING_HOUR)) + Math.exp(-2 * (OPENING_HOUR + SESSION_HOURS - hour));
            case WEEKDAYS -> (1 + 0.5 * Math.cos(Math.PI * (hour - OPENING_HOUR) / 12)) * (hour == NEWS_HOUR ? 2 : 1);
        };
    }

    private static double recentSize(double[] returns, int last) {
        int first = Math.max(0, last + 1 - RANGE_SPAN);
        double[] recent = Arrays.copyOfRange(returns, first, last + 1);
        return Math.sqrt(Vectors.dot(recent, recent) / recent.length);
    }

    /** Draws the highest point of a Brownian bridge from 0 to {@code end}. */
    private static double bridgeMaximum(double end, double deviation, UniformRandomProvider random) {
        return (end + Math.sqrt(end * end - 2 * deviation * deviation * Math.log(1 - random.nextDouble()))) / 2;
    }
}
