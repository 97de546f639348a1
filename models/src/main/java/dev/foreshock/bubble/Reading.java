package dev.foreshock.bubble;

/**
 * What one detector sees after a bar.
 *
 * @param growth per bar, as a fraction, of the distance from where the run began
 * @param base the modelled value where it began
 */
public record Reading(double statistic, boolean upward, double growth, double base) {}
