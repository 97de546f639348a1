package dev.foreshock.density;

import java.util.Arrays;

/** A growing list of ascending knots, each with the mass up to it and the density there. */
final class Knots {
    private double[] places = new double[96];
    private double[] masses = new double[96];
    private double[] densities = new double[96];
    private int count;

    void add(double place, double mass, double density) {
        if (count == places.length) {
            places = Arrays.copyOf(places, 2 * count);
            masses = Arrays.copyOf(masses, 2 * count);
            densities = Arrays.copyOf(densities, 2 * count);
        }
        places[count] = place;
        masses[count] = mass;
        densities[count++] = density;
    }

    double lastMass() {
        return masses[count - 1];
    }

    Tabulated table() {
        return new Tabulated(places, masses, densities, count);
    }
}
