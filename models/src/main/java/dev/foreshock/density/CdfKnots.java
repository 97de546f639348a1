package dev.foreshock.density;

import java.util.Arrays;

/** A growable list of ascending knots, each with the cumulative mass and the density at that point. */
final class CdfKnots {
    private double[] positions = new double[48];
    private double[] masses = new double[48];
    private double[] densities = new double[48];
    private int count;

    void add(double position, double mass, double density) {
        if (count == positions.length) {
            positions = Arrays.copyOf(positions, 2 * count);
            masses = Arrays.copyOf(masses, 2 * count);
            densities = Arrays.copyOf(densities, 2 * count);
        }
        positions[count] = position;
        masses[count] = mass;
        densities[count++] = density;
    }

    int count() {
        return count;
    }

    double lastMass() {
        return masses[count - 1];
    }

    TabulatedDistribution table() {
        return new TabulatedDistribution(positions, masses, densities, count);
    }
}
