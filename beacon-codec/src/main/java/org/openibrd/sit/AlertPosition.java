package org.openibrd.sit;

import java.util.Comparator;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.openibrd.beacon.Position;

/**
 * A place where an alert says that the beacon may be, and how far to believe it.
 *
 * @param label as the alert prints it, such as {@code DOPPLER A} in a SIT 185, or {@code A} in a US national alert
 * @param probability the percentage of one side of a Doppler pair
 * @param uncertaintyKm how far from the position the beacon may be, if the alert says
 * @param image true if the alert calls this side the likely image: it is probably false, whatever its percentage
 */
public record AlertPosition(
        String label, Position position, OptionalInt probability, OptionalDouble uncertaintyKm, boolean image) {
    /** The confirmed position, then those that have no mirror image, then by percentage. A likely image is last. */
    public static final Comparator<AlertPosition> LIKELIER_FIRST = Comparator.comparing(AlertPosition::image)
            .thenComparing(AlertPosition::source)
            .thenComparingInt(place -> -place.probability.orElse(0));

    /** How a position was found. */
    public enum Source {
        /** The control centre's average of positions that agree. It can trail a drifting beacon. */
        CONFIRMED,
        /** Sent by the beacon, from a navigation receiver. */
        GNSS,
        /** Measured by MEOSAR, from differences of arrival. */
        DOA,
        /** Measured from a low orbit. One pass gives two candidates, of which one is a mirror image. */
        DOPPLER,
        OTHER
    }

    /** Makes a position of which nothing more is known. */
    public AlertPosition(String label, Position position) {
        this(label, position, OptionalInt.empty(), OptionalDouble.empty(), false);
    }

    /** Returns how the position was found, by its label. */
    public Source source() {
        return switch (label) {
            case "MCC REFERENCE POSITION", "MCC REFERENCE", "CONFIRMED", "RESOLVED" -> Source.CONFIRMED;
            case "E", "ENCODED", "GNSS" -> Source.GNSS;
            case "D", "DOA" -> Source.DOA;
            case "A", "B", "DOPPLER", "DOPPLER A", "DOPPLER B" -> Source.DOPPLER;
            default -> Source.OTHER;
        };
    }

    /** Returns the label in words that are the same for every layout, such as {@code Doppler A}. */
    public String name() {
        return switch (source()) {
            case CONFIRMED -> "Confirmed";
            case GNSS -> "GNSS (encoded)";
            case DOA -> "DOA (MEOSAR)";
            case DOPPLER -> ("Doppler " + label.replace("DOPPLER", "").strip()).strip();
            case OTHER -> label;
        };
    }

    /** Returns a form such as {@code 55°45.00'N 037°45.00'E}. */
    public String degreesAndMinutes() {
        return angle(position.latitude(), "%02d", 'N', 'S') + " " + angle(position.longitude(), "%03d", 'E', 'W');
    }

    AlertPosition withProbability(int percent) {
        return new AlertPosition(label, position, OptionalInt.of(percent), uncertaintyKm, image);
    }

    /** Zero is how every layout says that the error is not known. */
    AlertPosition withUncertainty(double km) {
        return km <= 0
                ? this
                : new AlertPosition(label, position, probability, OptionalDouble.of(Math.round(km * 1e3) / 1e3), image);
    }

    AlertPosition asImage() {
        return new AlertPosition(label, position, probability, uncertaintyKm, true);
    }

    private static String angle(double degrees, String width, char positive, char negative) {
        long hundredths = Math.round(Math.abs(degrees) * 6000);
        return String.format(
                Locale.ROOT,
                width + "°%05.2f'%c",
                hundredths / 6000,
                hundredths % 6000 / 100.0,
                degrees < 0 ? negative : positive);
    }
}
