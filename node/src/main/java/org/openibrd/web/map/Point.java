package org.openibrd.web.map;

/** A point of the picture, in pixels to the right of its middle and below its middle. */
public record Point(double x, double y) {
    double radius() {
        return Math.sqrt(x * x + y * y);
    }

    double bearing() {
        return Math.atan2(y, x);
    }

    double distanceTo(Point other) {
        return new Point(x - other.x, y - other.y).radius();
    }

    Point towards(double bearing, double pixels) {
        return new Point(x + pixels * Math.cos(bearing), y + pixels * Math.sin(bearing));
    }

    /** True if the point is in the picture, and at least this far from its edges. */
    boolean isInside(double margin) {
        return Math.abs(x) <= Projection.WIDTH / 2.0 - margin && Math.abs(y) <= Projection.HEIGHT / 2.0 - margin;
    }

    /** As SVG takes it, to a tenth of a pixel. */
    @Override
    public String toString() {
        return Math.round(x * 10) / 10.0 + " " + Math.round(y * 10) / 10.0;
    }
}
