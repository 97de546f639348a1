package dev.foreshock.likelihood;

/**
 * A cheap estimate of how high a likelihood rises near a point. Internal.
 *
 * @param value the objective at the point
 * @param reachable the value that one step in some of the coordinates is predicted to reach
 * @param stepped the point after that step
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared, and lives for one search.
public record ScreenedPoint(double value, double reachable, double[] stepped) {}
