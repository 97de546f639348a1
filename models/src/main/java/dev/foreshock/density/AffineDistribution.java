package dev.foreshock.density;

record AffineDistribution(Distribution standard, double shift, double scale) implements Distribution {
    @Override
    public double density(double x) {
        return standard.density((x - shift) / scale) / scale;
    }

    @Override
    public double cumulative(double x) {
        return standard.cumulative((x - shift) / scale);
    }

    @Override
    public double quantile(double level) {
        return shift + scale * standard.quantile(level);
    }

    @Override
    public Distribution affine(double outerShift, double outerScale) {
        return new AffineDistribution(standard, outerShift + outerScale * shift, outerScale * scale);
    }
}
