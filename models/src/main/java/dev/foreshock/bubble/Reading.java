package dev.foreshock.bubble;

/**
 * What one detector sees after a bar.
 *
 * @param growth per bar, as a fraction, of the distance from where the run began
 * @param base the modelled value where it began
 * @param intact whether the price is still near the farthest point of the run
 */
public record Reading(double statistic, boolean upward, double growth, double base, boolean intact) {}
