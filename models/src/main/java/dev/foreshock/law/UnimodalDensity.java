package dev.foreshock.law;

import java.util.function.DoubleUnaryOperator;

/**
 * A density with one mode.
 *
 * @param centre the approximate position of the mode
 * @param width the approximate half width of the peak
 */
public record UnimodalDensity(DoubleUnaryOperator logDensity, double centre, double width) {}
