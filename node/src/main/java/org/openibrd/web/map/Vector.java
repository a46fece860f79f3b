package org.openibrd.web.map;

import org.openibrd.beacon.Position;

/** A direction from the centre of the earth. In this form the poles and the 180th meridian are places like any other. */
record Vector(double x, double y, double z) {
    static Vector of(Position position) {
        return of(position.latitude(), position.longitude());
    }

    static Vector of(double latitude, double longitude) {
        double north = Math.toRadians(latitude);
        double east = Math.toRadians(longitude);
        return new Vector(Math.cos(north) * Math.cos(east), Math.cos(north) * Math.sin(east), Math.sin(north));
    }

    double latitude() {
        return Math.toDegrees(Math.atan2(z, Math.hypot(x, y)));
    }

    double longitude() {
        return Math.toDegrees(Math.atan2(y, x));
    }

    Vector plus(Vector other) {
        return new Vector(x + other.x, y + other.y, z + other.z);
    }

    Vector times(double factor) {
        return new Vector(x * factor, y * factor, z * factor);
    }

    /** Of length one. Directions that cancel each other out give the North Pole. */
    Vector unit() {
        return of(dot(this) < 1e-18 ? 90 : latitude(), longitude());
    }

    double dot(Vector other) {
        return x * other.x + y * other.y + z * other.z;
    }

    /** In radians, between two vectors of length one. */
    double angleTo(Vector other) {
        return Math.acos(Math.clamp(dot(other), -1, 1));
    }
}
