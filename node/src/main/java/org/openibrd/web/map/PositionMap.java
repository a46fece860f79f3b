package org.openibrd.web.map;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.openibrd.sit.AlertPosition;

/**
 * What {@code desk/map.jte} draws: an alert's positions among the coasts.
 *
 * @param land an SVG path
 * @param lakes an SVG path, to draw over the land
 * @param markers one for each position, in the same order
 */
public record PositionMap(String land, String lakes, List<GridLine> grid, List<Marker> markers, Scale scale) {
    private static final double KM_PER_NM = 1.852;

    /** The coastlines are good to a few kilometres, so a closer view would promise too much. */
    private static final double CLOSEST_KM = 80;

    /** The view widens this far to show a coast. */
    private static final double FARTHEST_COAST_KM = 1500;

    private static final int MARGIN = 38;
    private static final int LEADER = 20;

    /**
     * One position in the picture.
     *
     * @param number its place in the list of positions, from 1
     * @param uncertainty a radius in pixels, or 0 if the alert gives none
     * @param numberAt beside the position, so that the number hides neither it nor a close neighbour
     */
    public record Marker(int number, AlertPosition position, Point at, double uncertainty, Point numberAt) {}

    /** A bar of a round number of nautical miles. */
    public record Scale(int nauticalMiles, long pixels) {
        public long km() {
            return Math.round(nauticalMiles * KM_PER_NM);
        }
    }

    /** There must be a position. */
    public static PositionMap of(List<AlertPosition> positions) {
        Projection projection = fitting(positions);
        return new PositionMap(
                ShorePath.of(Coastlines.LAND, projection),
                ShorePath.of(Coastlines.LAKES, projection),
                GridLine.across(projection),
                markers(projection, positions),
                scale(projection));
    }

    public static String viewBox() {
        return -Projection.WIDTH / 2 + " " + -Projection.HEIGHT / 2 + " " + Projection.WIDTH + " " + Projection.HEIGHT;
    }

    /** The closest view that holds every position with its uncertainty, and some coast. */
    private static Projection fitting(List<AlertPosition> positions) {
        List<Vector> places = positions.stream()
                .map(position -> Vector.of(position.position()))
                .toList();
        Vector oneEnd = farthestFrom(places.getFirst(), places);
        Vector middle = oneEnd.plus(farthestFrom(oneEnd, places)).unit();
        Projection unit = Projection.about(middle, 1);
        double coast =
                Coastlines.LAKES.distance(middle, Coastlines.LAND.distance(middle, unit.pixels(FARTHEST_COAST_KM)));
        double across = 0;
        double down = Math.max(unit.pixels(CLOSEST_KM), 1.25 * coast);
        for (AlertPosition position : positions) {
            Point at = unit.project(Vector.of(position.position()));
            double uncertainty = unit.pixels(position.uncertaintyKm().orElse(0));
            across = Math.max(across, Math.abs(at.x()) + uncertainty);
            down = Math.max(down, Math.abs(at.y()) + uncertainty);
        }
        return Projection.about(
                middle,
                Math.min((Projection.WIDTH / 2.0 - MARGIN) / across, (Projection.HEIGHT / 2.0 - MARGIN) / down));
    }

    private static Vector farthestFrom(Vector place, List<Vector> places) {
        return places.stream().max(Comparator.comparingDouble(place::angleTo)).orElseThrow();
    }

    private static List<Marker> markers(Projection projection, List<AlertPosition> positions) {
        List<Point> points = positions.stream()
                .map(position -> projection.project(Vector.of(position.position())))
                .toList();
        List<Point> taken = new ArrayList<>(points);
        List<Marker> markers = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            Point numberAt = clearestBeside(points.get(i), taken);
            taken.add(numberAt);
            double uncertainty =
                    projection.pixels(positions.get(i).uncertaintyKm().orElse(0));
            markers.add(
                    new Marker(i + 1, positions.get(i), points.get(i), Math.round(uncertainty * 10) / 10.0, numberAt));
        }
        return List.copyOf(markers);
    }

    /** Of eight places round a point, the first that is clear of all that is drawn, or else the clearest. */
    private static Point clearestBeside(Point point, List<Point> taken) {
        return IntStream.range(0, 8)
                .mapToObj(eighth -> point.towards((eighth - 1) * Math.PI / 4, LEADER))
                .max(Comparator.comparingLong(place -> Math.round(
                        taken.stream().mapToDouble(place::distanceTo).min().orElseThrow())))
                .orElseThrow();
    }

    private static Scale scale(Projection projection) {
        int miles = IntStream.of(5000, 2000, 1000, 500, 200, 100, 50, 20)
                .filter(length -> projection.pixels(length * KM_PER_NM) <= Projection.WIDTH / 3.0)
                .findFirst()
                .orElse(10);
        return new Scale(miles, Math.round(projection.pixels(miles * KM_PER_NM)));
    }
}
