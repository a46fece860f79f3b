package org.openibrd.web.map;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** Shores of the whole world, read when the first map is drawn. {@code scripts/make-coastlines} gives the format. */
final class Coastlines {
    static final Coastlines LAND = new Coastlines("land.txt.gz");
    static final Coastlines LAKES = new Coastlines("lakes.txt.gz");
    private static final double UNITS_PER_DEGREE = 250;

    private final List<Ring> rings;

    private Coastlines(String resource) {
        rings = read(resource);
    }

    /** The rings that may come within this many radians of a place, or go round it. */
    Stream<Ring> near(Vector place, double radians) {
        return rings.stream().filter(ring -> ring.middle.angleTo(place) <= ring.radius + radians);
    }

    /** The angle from a place to the nearest coast, or the limit if that is less. */
    double distance(Vector place, double limit) {
        double cosine = Math.cos(limit);
        for (Ring ring : near(place, limit).toList()) {
            for (int i = 0; i < ring.size(); i++) {
                cosine = Math.max(cosine, ring.point(i).dot(place));
            }
        }
        return Math.acos(Math.min(1, cosine));
    }

    private static List<Ring> read(String resource) {
        try (InputStream file = requireNonNull(Coastlines.class.getResourceAsStream(resource));
                BufferedReader lines = new BufferedReader(new InputStreamReader(new GZIPInputStream(file), US_ASCII))) {
            return lines.lines().map(Ring::new).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The shore of one island, continent or lake. Its points are floats, so that the world takes 5 MB. */
    static final class Ring {
        private final float[] points;
        private final Vector middle;
        private final double radius;

        private Ring(String line) {
            String[] steps = line.split(" ", -1);
            points = new float[steps.length / 2 * 3];
            Vector sum = new Vector(0, 0, 0);
            int east = 0;
            int north = 0;
            for (int i = 0; i < size(); i++) {
                east += Integer.parseInt(steps[2 * i]);
                north += Integer.parseInt(steps[2 * i + 1]);
                Vector point = Vector.of(north / UNITS_PER_DEGREE, east / UNITS_PER_DEGREE);
                points[3 * i] = (float) point.x();
                points[3 * i + 1] = (float) point.y();
                points[3 * i + 2] = (float) point.z();
                sum = sum.plus(point);
            }
            middle = sum.unit();
            double cosine = 1;
            for (int i = 0; i < size(); i++) {
                cosine = Math.min(cosine, point(i).dot(middle));
            }
            radius = Math.acos(cosine);
        }

        int size() {
            return points.length / 3;
        }

        Vector point(int i) {
            return new Vector(points[3 * i], points[3 * i + 1], points[3 * i + 2]);
        }
    }
}
