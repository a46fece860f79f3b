package org.openibrd.web.map;

/**
 * Lambert's azimuthal equal-area projection about the middle of the picture, where north is up. Within 2,500 km of the
 * middle, its scale is true to 2%.
 *
 * @param scale pixels for one radius of the earth
 */
record Projection(Vector middle, Vector east, Vector north, double scale) {
    static final int WIDTH = 360;
    static final int HEIGHT = 240;
    static final double EARTH_KM = 6371;

    static Projection about(Vector middle, double scale) {
        double longitude = middle.longitude();
        return new Projection(
                middle, Vector.of(0, longitude + 90), Vector.of(middle.latitude() + 90, longitude), scale);
    }

    Point project(Vector place) {
        Point flat = new Point(place.dot(east), -place.dot(north));
        double chord = Math.sqrt(Math.max(0, 2 - 2 * place.dot(middle)));
        // Near the middle the chord loses its digits, and the flat point is as good.
        double stretch = chord < 0.01 ? scale : scale * chord / Math.max(flat.radius(), 1e-12);
        return new Point(flat.x() * stretch, flat.y() * stretch);
    }

    Vector place(Point point) {
        double angle = angle(point.radius());
        Vector along = east.times(Math.cos(point.bearing())).plus(north.times(-Math.sin(point.bearing())));
        return middle.times(Math.cos(angle)).plus(along.times(Math.sin(angle)));
    }

    /** The angle on the earth from the middle to what is drawn this many pixels away. */
    double angle(double pixels) {
        return 2 * Math.asin(Math.min(1, pixels / scale / 2));
    }

    double pixels(double km) {
        return km / EARTH_KM * scale;
    }
}
