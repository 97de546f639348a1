package dev.foreshock.window;

/**
 * How often a likelihood is fitted with more care than an {@link dev.foreshock.likelihood.Maxima#update update} takes.
 *
 * @param refitEvery the bars between two refits of all known maxima to convergence
 * @param searchEvery the bars between two full searches
 */
public record RefitSchedule(int refitEvery, int searchEvery) {}
