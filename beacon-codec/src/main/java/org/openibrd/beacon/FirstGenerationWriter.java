package org.openibrd.beacon;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes a first-generation message, bits 1-144, around an ID. */
final class FirstGenerationWriter {
    private FirstGenerationWriter() {}

    /** Returns the supplement of a message for which none was given. */
    static Supplement usual(Protocol protocol, boolean hasPosition) {
        return switch (protocol.family()) {
            case STANDARD_LOCATION -> new Supplement.StandardLocation(true, false);
            case NATIONAL_LOCATION -> new Supplement.NationalLocation(true, false, OptionalInt.empty(), 0);
            case RLS ->
                new Supplement.ReturnLink(
                        true,
                        false,
                        new ReturnLinkStatus(ReturnLinkStatus.Provider.GALILEO, true, false, false, false));
            case ELT_DT ->
                new Supplement.DistressTracking(
                        Activation.MANUAL,
                        15,
                        hasPosition ? Supplement.PositionAge.UP_TO_2_SECONDS : Supplement.PositionAge.OLDER_OR_NONE,
                        Optional.empty());
            default ->
                hasPosition
                        ? new Supplement.UserLocation(true)
                        : new Supplement.ShortUser(protocol == Protocol.SERIAL_USER_EPIRB_FLOAT_FREE, Set.of());
        };
    }

    static Bits write(
            HexId id, Protocol protocol, @Nullable Position position, Supplement supplement, boolean selfTest) {
        if (!fits(supplement, protocol)) {
            throw new IllegalArgumentException("A " + protocol.id() + " message cannot carry "
                    + supplement.getClass().getSimpleName());
        }
        boolean isShort = supplement instanceof Supplement.ShortUser;
        if (position != null
                && (isShort
                        || supplement instanceof Supplement.NationalUser
                        || supplement instanceof Supplement.Cancellation)) {
            throw new IllegalArgumentException(
                    "A message with " + supplement.getClass().getSimpleName() + " has no room for a position");
        }
        Bits bits = Bits.of(id.digits(), 26);
        bits.set(1, 24, selfTest ? FirstGenerationMessage.SELF_TEST_SYNC : FirstGenerationMessage.NORMAL_SYNC);
        bits.set(25, !isShort);
        writeSupplement(bits, protocol, position, supplement);
        Bch.FIRST_FIELD.sign(bits);
        if (!isShort) {
            Bch.SECOND_FIELD.sign(bits);
        }
        return bits;
    }

    private static boolean fits(Supplement supplement, Protocol protocol) {
        return switch (protocol.family()) {
            case USER ->
                supplement instanceof Supplement.ShortUser
                        || (protocol == Protocol.NATIONAL_USER
                                ? supplement instanceof Supplement.NationalUser
                                : supplement instanceof Supplement.UserLocation && protocol != Protocol.ORBITOGRAPHY);
            case STANDARD_LOCATION -> supplement instanceof Supplement.StandardLocation;
            case NATIONAL_LOCATION -> supplement instanceof Supplement.NationalLocation;
            case RLS -> supplement instanceof Supplement.ReturnLink;
            case ELT_DT ->
                supplement instanceof Supplement.DistressTracking || supplement instanceof Supplement.Cancellation;
            case SPARE_LOCATION, SECOND_GENERATION -> false;
        };
    }

    private static void writeSupplement(
            Bits bits, Protocol protocol, @Nullable Position position, Supplement supplement) {
        switch (supplement) {
            case Supplement.ShortUser user -> {
                bits.set(107, !user.emergencies().isEmpty());
                bits.set(108, user.automatic());
                if (!user.emergencies().isEmpty()) {
                    boolean maritime = protocol.beaconType().equals(Optional.of(BeaconType.EPIRB));
                    bits.set(109, 112, Emergency.encode(user.emergencies(), maritime));
                }
            }
            case Supplement.UserLocation user -> {
                bits.set(107, user.internalSource());
                Grid.USER.write(bits, position, false);
            }
            case Supplement.NationalUser national -> bits.put(107, 132, "national data", national.data());
            case Supplement.StandardLocation standard -> {
                if (standard.homer() && protocol == Protocol.SHIP_SECURITY) {
                    throw new IllegalArgumentException("A ship security beacon may not have a homing transmitter");
                }
                bits.set(107, 110, 0b1101);
                bits.set(111, standard.internalSource());
                bits.set(112, standard.homer());
                Grid.STANDARD.write(bits, position, true);
            }
            case Supplement.NationalLocation national -> writeNational(bits, position, national);
            case Supplement.ReturnLink link -> {
                bits.set(107, link.internalSource());
                bits.set(108, link.homer());
                link.status().write(bits, 109, 111);
                bits.set(113, 114, link.status().provider().code());
                Grid.HALF_DEGREE.write(bits, position, true);
            }
            case Supplement.DistressTracking tracking -> writeTracking(bits, position, tracking);
            case Supplement.Cancellation unused -> {
                bits.set(67, 85, FirstGenerationMessage.CANCELLATION_FIRST);
                bits.set(107, 132, FirstGenerationMessage.CANCELLATION_SECOND);
            }
            case Supplement.SecondGeneration unused -> throw new AssertionError("Fits no first-generation protocol");
        }
    }

    private static void writeNational(Bits bits, @Nullable Position position, Supplement.NationalLocation national) {
        boolean offsets = national.dataForOffsets().isEmpty();
        bits.set(107, 109, 0b110);
        bits.set(110, offsets);
        bits.set(111, national.internalSource());
        bits.set(112, national.homer());
        national.dataForOffsets().ifPresent(data -> bits.put(113, 126, "data in place of offsets", data));
        bits.put(127, 132, "national data", national.data());
        Grid.NATIONAL.write(bits, position, offsets);
    }

    private static void writeTracking(Bits bits, @Nullable Position position, Supplement.DistressTracking tracking) {
        boolean rotating = tracking.age() == Supplement.PositionAge.ROTATING_FIELD;
        if (rotating != tracking.operator().isPresent()) {
            throw new IllegalArgumentException("Give an operator if, and only if, the age is ROTATING_FIELD");
        }
        bits.set(107, 108, tracking.activation().code());
        bits.put(109, 112, "altitude band", tracking.altitudeBand());
        bits.set(113, 114, Supplement.PositionAge.BY_CODE.indexOf(tracking.age()));
        tracking.operator().ifPresent(operator -> bits.set(118, 132, Baudot.operator(operator, 5)));
        Grid.HALF_DEGREE.write(bits, position, !rotating);
    }
}
