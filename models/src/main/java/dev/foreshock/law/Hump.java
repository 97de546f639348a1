package dev.foreshock.law;

import java.util.function.DoubleUnaryOperator;

/**
 * A density with one peak.
 *
 * @param centre about where the peak is
 * @param width about its half width
 */
public record Hump(DoubleUnaryOperator logDensity, double centre, double width) {}
