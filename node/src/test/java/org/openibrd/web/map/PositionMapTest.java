package org.openibrd.web.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.geom.Path2D;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.beacon.Position;
import org.openibrd.sit.AlertPosition;

class PositionMapTest {
    /** The far side of the earth is land for Beijing, Madrid, Hawaii and the North Pole. */
    @ParameterizedTest
    @CsvSource({
        "Madrid, 40.4, -3.7, true",
        "Beijing, 39.9, 116.4, true",
        "Alice Springs, -23.7, 133.9, true",
        "Chukotka east of 180, 67.5, -178, true",
        "Chukotka on 180, 67.5, 180, true",
        "South Pole, -90, 0, true",
        "North Pole, 90, 0, false",
        "Lake Superior, 47.6, -87.2, false",
        "Caspian Sea, 42, 50.5, false",
        "Celtic Sea, 49.5, -6.25, false",
        "off Hawaii, 22, -152, false",
        "off Chile, -35, -76, false",
        "Bering Sea on 180, 58, -180, false",
        "Point Nemo, -48.9, -123.4, false"
    })
    void aPositionLiesOnLandOrAtSeaAsItDoesOnTheEarth(String place, double lat, double lon, boolean ashore) {
        AlertPosition here = at(lat, lon, 0);
        for (List<AlertPosition> positions : List.of(List.of(here), List.of(here, at(lat * 0.5, lon * 0.8, 0)))) {
            PositionMap map = PositionMap.of(positions);
            Point point = map.markers().getFirst().at();
            assertThat(shape(map.land()).contains(point.x(), point.y())
                            && !shape(map.lakes()).contains(point.x(), point.y()))
                    .as("%s among %d", place, positions.size())
                    .isEqualTo(ashore);
        }
    }

    @Test
    void neighboursAcrossThe180thMeridianAreDrawnAsNeighboursAndToScale() {
        // One degree of the equator is 60 nautical miles.
        PositionMap map = PositionMap.of(List.of(at(0, 179.5, 55.6), at(0, -179.5, 0)));
        PositionMap.Marker west = map.markers().getFirst();
        double apart = map.markers().getLast().at().x() - west.at().x();
        assertThat(apart / map.scale().pixels() * map.scale().nauticalMiles()).isCloseTo(60, withinPercentage(2));
        assertThat(west.uncertainty()).isCloseTo(apart / 2, withinPercentage(2));
        assertThat(map.grid()).extracting(GridLine::label).contains("180°", "0°");
    }

    @Test
    void latitudesAreNotWrittenAmongTheLongitudesNorTheReverse() {
        int labels = 0;
        for (int latitude = -88; latitude < 90; latitude += 7) {
            for (double scale : List.of(300.0, 900.0, 4000.0)) {
                for (GridLine line : GridLine.across(Projection.about(Vector.of(latitude, 33), scale))) {
                    if (line.labelAt().isPresent() && !line.label().endsWith("°")) {
                        Point at = line.labelAt().get();
                        boolean alongTheBottom = at.y() > 92;
                        assertThat(line.label().matches(".*[NS]") ? alongTheBottom : at.x() < -130 && !alongTheBottom)
                                .as("%s at %s, about latitude %d", line.label(), at, latitude)
                                .isFalse();
                        labels++;
                    }
                }
            }
        }
        assertThat(labels).isGreaterThan(300);
    }

    @Test
    void northIsUp() {
        List<PositionMap.Marker> markers =
                PositionMap.of(List.of(at(-40, 20, 0), at(-41, 20, 0))).markers();
        assertThat(markers.getFirst().at().y())
                .isLessThan(markers.getLast().at().y());
    }

    @Test
    void anyPositionsFitThePictureWithTheirNumbers() {
        Random random = new Random(406);
        for (int i = 0; i < 20; i++) {
            double lat = i == 0 ? 0 : random.nextDouble(-90, 90);
            double lon = random.nextDouble(0, 180);
            AlertPosition other = i % 5 == 0
                    ? at(-lat, lon - 180, 0)
                    : at(Math.clamp(lat + random.nextGaussian() * 10, -90, 90), lon - random.nextDouble(40), 0);
            PositionMap map = PositionMap.of(List.of(at(lat, lon, random.nextDouble(500)), other));
            assertThat(map.markers())
                    .allMatch(marker -> marker.at().isInside(marker.uncertainty())
                            && marker.numberAt().isInside(9));
            assertThat(map.land()).hasSizeLessThan(400_000);
        }
    }

    private static AlertPosition at(double lat, double lon, double km) {
        return new AlertPosition("DOA", new Position(lat, lon), OptionalInt.empty(), OptionalDouble.of(km), false);
    }

    private static Path2D shape(String path) {
        Path2D shape = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        for (String ring : path.split("Z", 0)) {
            String[] numbers = ring.replace("M", "").split(" ", 0);
            for (int i = 0; i + 1 < numbers.length; i += 2) {
                double x = Double.parseDouble(numbers[i]);
                double y = Double.parseDouble(numbers[i + 1]);
                if (i == 0) {
                    shape.moveTo(x, y);
                } else {
                    shape.lineTo(x, y);
                }
            }
        }
        return shape;
    }
}
