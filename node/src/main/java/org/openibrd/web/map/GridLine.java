package org.openibrd.web.map;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A parallel or a meridian. In the open ocean these lines are all that a map has to show.
 *
 * @param points as an SVG polyline takes them
 * @param labelAt where the line enters the picture, clear of the labels of the other kind. Empty if it only touches a corner
 */
public record GridLine(String points, String label, Optional<Point> labelAt) {
    private static final int[] STEPS = {1, 2, 5, 10, 15, 30, 45};
    private static final int MOST_LINES = 4;
    private static final int SAMPLES = 120;

    static List<GridLine> across(Projection projection) {
        double middle = projection.middle().longitude();
        DoubleSummaryStatistics north = new DoubleSummaryStatistics();
        DoubleSummaryStatistics east = new DoubleSummaryStatistics();
        for (int x = -Projection.WIDTH / 2; x <= Projection.WIDTH / 2; x += 20) {
            for (int y = -Projection.HEIGHT / 2; y <= Projection.HEIGHT / 2; y += 20) {
                Vector place = projection.place(new Point(x, y));
                north.accept(place.latitude());
                east.accept(middle + Math.IEEEremainder(place.longitude() - middle, 360));
            }
        }
        for (int pole : List.of(-90, 90)) {
            if (projection.project(Vector.of(pole, 0)).isInside(0)) {
                north.accept(pole);
                east.accept(middle - 180);
                east.accept(middle + 179.99);
            }
        }
        List<GridLine> lines = new ArrayList<>();
        roundValues(north)
                .filter(latitude -> Math.abs(latitude) < 90)
                .forEach(latitude -> lines.add(line(
                        label(latitude, "N", "S"),
                        point -> !isAtBottom(point),
                        east,
                        at -> projection.project(Vector.of(latitude, at)))));
        roundValues(east)
                .forEach(longitude -> lines.add(line(
                        label((int) Math.IEEEremainder(longitude, 360), "E", "W"),
                        point -> isAtBottom(point) || !isAtLeft(point),
                        north,
                        at -> projection.project(Vector.of(at, longitude)))));
        return lines;
    }

    private static IntStream roundValues(DoubleSummaryStatistics degrees) {
        int step = IntStream.of(STEPS)
                .filter(size -> degrees.getMax() - degrees.getMin() <= size * MOST_LINES)
                .findFirst()
                .orElse(STEPS[STEPS.length - 1]);
        return IntStream.rangeClosed(
                        (int) Math.ceil(degrees.getMin() / step), (int) Math.floor(degrees.getMax() / step))
                .map(i -> i * step);
    }

    private static GridLine line(
            String label, Predicate<Point> suits, DoubleSummaryStatistics along, DoubleFunction<Point> at) {
        List<Point> points = IntStream.rangeClosed(0, SAMPLES)
                .mapToObj(i -> at.apply(along.getMin() + (along.getMax() - along.getMin()) * i / SAMPLES))
                .toList();
        return new GridLine(
                IntStream.rangeClosed(0, SAMPLES / 2)
                        .mapToObj(i -> points.get(2 * i).toString())
                        .collect(Collectors.joining(" ")),
                label,
                (points.getFirst().isInside(7) ? points.reversed() : points)
                        .stream().filter(suits.and(GridLine::hasRoomForLabel)).findFirst());
    }

    /** Where the longitudes are written. A curved parallel can enter here too. */
    private static boolean isAtBottom(Point point) {
        return point.y() > Projection.HEIGHT / 2.0 - 28;
    }

    /** Where the latitudes are written. */
    private static boolean isAtLeft(Point point) {
        return point.x() < 50 - Projection.WIDTH / 2.0;
    }

    /** Clear of the edges, and of the scale in the top right corner. */
    private static boolean hasRoomForLabel(Point point) {
        return point.isInside(7)
                && Math.abs(point.x()) < Projection.WIDTH / 2.0 - 18
                && (point.x() < 30 || point.y() > 30 - Projection.HEIGHT / 2.0);
    }

    private static String label(int degrees, String positive, String negative) {
        return Math.abs(degrees) + "°" + (degrees % 180 == 0 ? "" : degrees > 0 ? positive : negative);
    }
}
