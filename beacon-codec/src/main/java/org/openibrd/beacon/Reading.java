package org.openibrd.beacon;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One pass over an input: the bits, and what has been learnt from them. Every field is read through here by its bit
 * numbers, so the explanation of the bits comes from the code that decodes them. Words are built only when explaining.
 */
final class Reading {
    final Bits bits;
    final List<Problem> problems = new ArrayList<>();
    private final @Nullable List<BitField> explanation;

    @Nullable
    InputForm form;

    @Nullable
    HexId hexId;

    @Nullable
    Integer generation;

    @Nullable
    Integer country;

    @Nullable
    Protocol protocol;

    @Nullable
    BeaconType beaconType;

    @Nullable
    Integer tac;

    @Nullable
    Integer serial;

    @Nullable
    String mmsi;

    @Nullable
    Integer aisDigits;

    @Nullable
    String callsign;

    @Nullable
    String registration;

    @Nullable
    String address24;

    @Nullable
    String operator;

    @Nullable
    String unit;

    @Nullable
    Homing homing;

    @Nullable
    Position position;

    @Nullable
    Supplement supplement;

    @Nullable
    RotatingField rotatingField;

    List<BchCheck> bch = List.of();
    boolean test;
    boolean selfTest;
    boolean secondEpirb;
    boolean cancellation;

    Reading(Bits bits, boolean explain) {
        this.bits = bits;
        this.explanation = explain ? new ArrayList<>() : null;
    }

    List<BitField> explanation() {
        return explanation == null
                ? List.of()
                : explanation.stream()
                        .sorted(Comparator.comparingInt(field -> field.bits().first()))
                        .toList();
    }

    void problem(Problem.Kind kind, int first, int last, String message) {
        problems.add(new Problem(kind, Optional.of(new BitRange(first, last)), message));
    }

    boolean has(Problem.Kind kind) {
        return problems.stream().anyMatch(problem -> problem.kind() == kind);
    }

    /** Explains bits whose value is not needed. */
    void note(int first, int last, String name, String meaning) {
        if (explanation != null) {
            explanation.add(new BitField(new BitRange(first, last), bits.toBinary(first, last), name, meaning));
        }
    }

    long field(int first, int last, String name, LongFunction<String> meaning) {
        long value = bits.get(first, last);
        if (explanation != null) {
            note(first, last, name, meaning.apply(value));
        }
        return value;
    }

    int number(int first, int last, String name) {
        return (int) field(first, last, name, Long::toString);
    }

    /** Reads a code whose meanings are listed from zero; any beyond the list is spare. */
    int choice(int first, int last, String name, String... meanings) {
        int code = (int) bits.get(first, last);
        note(first, last, name, code < meanings.length ? meanings[code] : "Spare");
        return code;
    }

    boolean flag(int bit, String name) {
        return choice(bit, bit, name, "No", "Yes") == 1;
    }

    long nationalUse(int first, int last) {
        return field(first, last, "National use", value -> value == 0 ? "Not used" : "Defined by the country");
    }

    void zeros(int first, int last) {
        if (field(first, last, "Spare", value -> value == 0 ? "Zeros, as required" : "Should be zeros") != 0) {
            problem(
                    Problem.Kind.SPARE_BITS,
                    first,
                    last,
                    "Bits " + first + "-" + last + " must be zero in this protocol.");
        }
    }

    /** Reads Baudot characters of the given width, with their padding. */
    String text(int first, int last, String name, int width) {
        String text = Baudot.decode(bits.get(first, last), (last - first + 1) / width, width);
        note(first, last, name, text.isBlank() ? "None" : text.strip());
        if (text.indexOf(Baudot.UNASSIGNED) >= 0) {
            problem(
                    Problem.Kind.BAUDOT,
                    first,
                    last,
                    "Bits " + first + "-" + last + " (" + name + ") hold a code that stands for no character.");
        }
        return text;
    }

    static @Nullable String trimmed(String text) {
        return text.isBlank() ? null : text.strip();
    }

    void setProtocol(Protocol found) {
        protocol = found;
        beaconType = found.beaconType().orElse(null);
    }

    void spareProtocol(int first, int last) {
        problem(
                Problem.Kind.SPARE_PROTOCOL,
                first,
                last,
                "Bits " + first + "-" + last + " hold a protocol code that is not assigned to any beacon.");
    }

    int readCountry(int first) {
        int mid = (int) field(
                first,
                first + 9,
                "Country code",
                code -> code + ", "
                        + Countries.byMid((int) code).map(Country::name).orElse("not allocated"));
        if (Countries.byMid(mid).isEmpty()) {
            problem(
                    Problem.Kind.COUNTRY,
                    first,
                    first + 9,
                    "Country code " + mid + " is not allocated to any country.");
        }
        country = mid;
        return mid;
    }

    void readTac(int first, int last) {
        tac = number(first, last, "Type approval certificate");
    }

    void readSerial(int first, int last) {
        serial = number(first, last, "Serial number");
    }

    void readUnit(int first, int last, String name) {
        unit = Integer.toString(number(first, last, name));
    }

    void readAddress24(int first) {
        address24 = Bits.hex(field(first, first + 23, "Aircraft 24-bit address", value -> Bits.hex(value, 6)), 6);
    }

    void readOperator(int first, int width) {
        operator = trimmed(text(first, first + 3 * width - 1, "Aircraft operator", width));
    }

    /** Keeps a decoded position, or reports one that is not on the earth. */
    void setPosition(double latitude, double longitude, int first, int last) {
        if (Position.exists(latitude, longitude)) {
            position = new Position(latitude, longitude);
        } else {
            problem(
                    Problem.Kind.POSITION_RANGE,
                    first,
                    last,
                    "The position lies beyond 90 degrees of latitude or 180 of longitude, so it is ignored.");
        }
    }
}
