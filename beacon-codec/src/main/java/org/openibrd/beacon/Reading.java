package org.openibrd.beacon;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One pass over an input: the bits, and what has been learnt from them. Every field is read through here by its bit
 * numbers, so the explanation of the bits comes from the code that decodes them. Words are built only when explaining.
 */
final class Reading {
    final Bits bits;
    final List<Problem> problems = new ArrayList<>();
    final Coding.Builder coding = new Coding.Builder();
    final Carrier.Builder carrier = new Carrier.Builder();
    final Transmission.Builder transmission = new Transmission.Builder();
    private final @Nullable List<BitField> explanation;

    @Nullable
    InputForm form;

    @Nullable
    HexId hexId;

    OptionalInt generation = OptionalInt.empty();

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

    /** Ends the pass. */
    Decoded finish() {
        return new Decoded(
                Optional.ofNullable(form),
                Optional.ofNullable(hexId),
                generation,
                coding.build(),
                carrier.build(),
                transmission.build(),
                List.copyOf(problems));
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

    static Optional<String> trimmed(String text) {
        return text.isBlank() ? Optional.empty() : Optional.of(text.strip());
    }

    void setProtocol(Protocol found) {
        coding.protocol = Optional.of(found);
        coding.beaconType = found.beaconType();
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
        coding.country = OptionalInt.of(mid);
        return mid;
    }

    void readTac(int first, int last) {
        coding.tac = OptionalInt.of(number(first, last, "Type approval certificate"));
    }

    void readSerial(int first, int last) {
        coding.serial = OptionalInt.of(number(first, last, "Serial number"));
    }

    void readUnit(int first, int last, String name) {
        carrier.unit = Optional.of(Integer.toString(number(first, last, name)));
    }

    void readAddress24(int first) {
        carrier.address24 = Optional.of(
                Bits.hex(field(first, first + 23, "Aircraft 24-bit address", value -> Bits.hex(value, 6)), 6));
    }

    void readOperator(int first, int width) {
        carrier.operator = trimmed(text(first, first + 3 * width - 1, "Aircraft operator", width));
    }

    /** Keeps a decoded position, or reports one that is not on the earth. */
    void setPosition(double latitude, double longitude, int first, int last) {
        if (Position.exists(latitude, longitude)) {
            transmission.position = Optional.of(new Position(latitude, longitude));
        } else {
            problem(
                    Problem.Kind.POSITION_RANGE,
                    first,
                    last,
                    "The position lies beyond 90 degrees of latitude or 180 of longitude, so it is ignored.");
        }
    }
}
