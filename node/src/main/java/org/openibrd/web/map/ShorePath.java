package org.openibrd.web.map;

/** The land or the lakes in the picture, as one SVG path to fill by the even-odd rule. */
final class ShorePath {
    private static final Point MIDDLE = new Point(0, 0);
    private static final double SMALLEST_STEP = 1.2;
    private static final double WIDEST_TURN = Math.PI / 8;

    private final Projection projection;
    private final StringBuilder path = new StringBuilder();

    /** The radius of a circle well outside the picture. Coast beyond it is drawn along it, in a few long strokes. */
    private final double horizon;

    private ShorePath(Projection projection) {
        this.projection = projection;
        horizon = Math.min(Projection.WIDTH, 1.98 * projection.scale());
    }

    static String of(Coastlines shores, Projection projection) {
        ShorePath drawing = new ShorePath(projection);
        double corner = Math.hypot(Projection.WIDTH, Projection.HEIGHT) / 2;
        shores.near(projection.middle(), projection.angle(corner)).forEach(drawing::draw);
        return drawing.path.toString();
    }

    private void draw(Coastlines.Ring ring) {
        Point previous = projection.project(ring.point(0));
        Point drawn = withinHorizon(previous);
        path.append('M').append(drawn);
        double area = 0;
        for (int i = 1; i < ring.size(); i++) {
            Point point = projection.project(ring.point(i));
            area += previous.radius() * point.radius() * turn(previous, point) / 2;
            previous = point;
            Point next = withinHorizon(point);
            if (next.distanceTo(drawn) >= (next.isInside(-20) || drawn.isInside(-20) ? SMALLEST_STEP : 15)) {
                strokeTo(drawn, next);
                drawn = next;
            }
        }
        path.append('Z');
        // A ring round the far side of the earth comes out inside out, and then seems to enclose over half of it.
        if (Math.abs(area) > 2 * Math.PI * projection.scale() * projection.scale()) {
            path.append("M-999 -999 999 -999 999 999 -999 999Z");
        }
    }

    /** Two points on the horizon are joined along it, since a straight stroke could cut across the picture. */
    private void strokeTo(Point from, Point to) {
        if (Math.min(from.radius(), to.radius()) > horizon - 1) {
            double turn = turn(from, to);
            int steps = (int) Math.ceil(Math.abs(turn) / WIDEST_TURN);
            for (int i = 1; i < steps; i++) {
                path.append(' ').append(MIDDLE.towards(from.bearing() + turn * i / steps, horizon));
            }
        }
        path.append(' ').append(to);
    }

    private Point withinHorizon(Point point) {
        double shrink = horizon / point.radius();
        return shrink >= 1 ? point : new Point(point.x() * shrink, point.y() * shrink);
    }

    /** The angle between two points, as seen from the middle. */
    private static double turn(Point from, Point to) {
        return Math.atan2(from.x() * to.y() - from.y() * to.x(), from.x() * to.x() + from.y() * to.y());
    }
}
