package org.openibrd.beacon;

import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Encodes the message that a beacon would transmit, for simulators and tests.
 *
 * <pre>{@code
 * String message = MessageBuilder.of(new HexId("2024F72524FFBFF"))
 *         .position(new Position(43.73222, 0.96444))
 *         .encode(InputForm.MSG30);
 * }</pre>
 *
 * <p>What a message cannot carry is refused with {@link IllegalArgumentException}. Not safe to share between threads.
 */
public final class MessageBuilder {
    private static final RotatingField NOTHING_KNOWN = new RotatingField.General(
            0, OptionalInt.empty(), OptionalInt.empty(), 15, 15, Activation.MANUAL, 7, RotatingField.Fix.NONE);

    private final HexId id;
    private final Beacon beacon;
    private @Nullable Position position;
    private @Nullable Supplement supplement;
    private @Nullable RotatingField rotatingField;
    private @Nullable BeaconType beaconType;
    private boolean selfTest;

    private MessageBuilder(HexId id, Beacon beacon) {
        this.id = id;
        this.beacon = beacon;
    }

    /** Starts a message from a well-coded ID. The second generation needs all 23 digits. */
    public static MessageBuilder of(HexId id) {
        Beacon beacon = Beacon.decode(id.digits());
        if (!beacon.valid()) {
            throw new IllegalArgumentException(beacon.problems().getFirst().message());
        }
        if (id.generation() == 2 && id.digits().length() != 23) {
            throw new IllegalArgumentException("A second-generation message needs all 23 digits of the ID");
        }
        return new MessageBuilder(id, beacon);
    }

    /** Sets the position, which is rounded to what the protocol can hold. */
    public MessageBuilder position(Position value) {
        position = value;
        return this;
    }

    /**
     * Sets the supplementary data. Without it the position source is internal and there is no homing signal, and a user
     * protocol gives a short message unless it has a position.
     */
    public MessageBuilder supplement(Supplement value) {
        supplement = value;
        return this;
    }

    /** Sets a second-generation rotating field. Without it, field 0 is sent with nothing known. */
    public MessageBuilder rotatingField(RotatingField value) {
        rotatingField = value;
        return this;
    }

    /** Sets a second-generation beacon's type, which its ID lacks. Without it, the TAC's range must suggest one. */
    public MessageBuilder beaconType(BeaconType value) {
        beaconType = value;
        return this;
    }

    /** Marks a self-test burst. The 22- and 30-digit forms leave that mark off. */
    public MessageBuilder selfTest(boolean value) {
        selfTest = value;
        return this;
    }

    /** Returns the message in hex. A short message is padded with zeros to fill a long form, and a long one is cut. */
    public String encode(InputForm form) {
        return switch (form) {
            case MSG22 -> firstGeneration().toHex(25, 112);
            case MSG28 -> firstGeneration().toHex(1, 112);
            case MSG30 -> firstGeneration().toHex(25, 144);
            case MSG36 -> firstGeneration().toHex(1, 144);
            case MSG51 -> secondGeneration().toHex(Bits.PAD, 202);
            case MSG63 -> secondGeneration().toHex(Bits.PAD, 250);
            case ID15, ID23 -> throw new IllegalArgumentException(form + " is an ID, not a message");
        };
    }

    private Bits firstGeneration() {
        if (id.generation() != 1) {
            throw new IllegalArgumentException("A second-generation message has 51 or 63 digits");
        }
        if (rotatingField != null || (beaconType != null && !beacon.beaconType().equals(Optional.of(beaconType)))) {
            throw new IllegalArgumentException(
                    "Only the second generation takes a rotating field, or a type apart from its ID");
        }
        Protocol protocol = beacon.protocol().orElseThrow();
        Supplement data = supplement == null ? FirstGenerationWriter.usual(protocol, position != null) : supplement;
        return FirstGenerationWriter.write(id, protocol, position, data, selfTest);
    }

    private Bits secondGeneration() {
        if (id.generation() != 2) {
            throw new IllegalArgumentException("A first-generation message has 22, 28, 30 or 36 digits");
        }
        Supplement data = supplement == null ? new Supplement.SecondGeneration(false, false, true) : supplement;
        if (!(data instanceof Supplement.SecondGeneration flags)) {
            throw new IllegalArgumentException("A second-generation message cannot carry "
                    + data.getClass().getSimpleName());
        }
        BeaconType type = Optional.ofNullable(beaconType)
                .or(beacon::likelyType)
                .orElseThrow(() -> new IllegalArgumentException("Give the beacon type: this ID's TAC suggests none"));
        return SecondGenerationMessage.write(
                id, type, position, flags, rotatingField == null ? NOTHING_KNOWN : rotatingField, selfTest);
    }
}
