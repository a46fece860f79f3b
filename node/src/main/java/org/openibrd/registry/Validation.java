package org.openibrd.registry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.openibrd.beacon.AircraftAddresses;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.CallSigns;
import org.openibrd.beacon.Countries;
import org.openibrd.beacon.Country;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.Protocol;
import org.openibrd.registry.FieldProblem.Rule;
import org.openibrd.text.Fold;

/**
 * A complete registration, checked as D.001 section 7 asks.
 *
 * @param values tidied and filled in from the hex ID, without empty ones; credentials are still as they were typed
 */
public record Validation(Beacon beacon, Map<Field, String> values, List<FieldProblem> problems) {
    /** The ways to tell which vessel or aircraft it is (D.001 Annex B). */
    static final List<Field> IDENTIFIERS =
            List.of(Field.VEHICLE_NAME, Field.MMSI, Field.CALL_SIGN, Field.REGISTRATION_NUMBER, Field.ADDRESS24);

    private static final Field[] FIELDS = Field.values();
    private static final List<Field> OWNER_PHONES = phones(Section.OWNER);
    private static final List<Field> CONTACT_PHONES = Section.CONTACTS.stream()
            .flatMap(contact -> phones(contact).stream())
            .toList();

    public enum Mode {
        /** A provider's or an administrator's record, which needs no credentials. */
        USUAL,
        /** An owner's new record, which needs a strong password and a challenge. */
        OWNER,
        /** D.004 to the letter: a password, and all four identifiers of an EPIRB, a space counting as given. */
        STRICT
    }

    public static Validation of(Map<Field, String> typed, Mode mode) {
        Map<Field, String> values = new EnumMap<>(Field.class);
        typed.forEach((field, text) -> {
            String value = FieldRules.tidy(field, text);
            if (!value.isEmpty()) {
                values.put(field, value);
            }
        });
        String id = values.getOrDefault(Field.HEX_ID, "");
        Beacon beacon = Beacon.decode(id);
        List<FieldProblem> problems = new ArrayList<>(IdRules.check(id, beacon));
        Validation validation = new Validation(beacon, values, problems);
        boolean goodId = problems.isEmpty();
        validation.checkEach(mode);
        if (goodId) {
            validation.checkAgainstId();
            validation.checkCountries();
            validation.checkIdentifiers(typed, mode);
        }
        validation.checkContacts();
        return new Validation(beacon, Collections.unmodifiableMap(values), List.copyOf(problems));
    }

    /** The values that a hex ID gives a new registration (D.001 7.3). */
    public static Map<Field, String> decoded(Beacon beacon) {
        Map<Field, String> values = new EnumMap<>(Field.class);
        beacon.tac().ifPresent(tac -> values.put(Field.TAC, Integer.toString(tac)));
        beacon.homing()
                .ifPresent(homing -> values.put(
                        Field.HOMING,
                        switch (homing) {
                            case NONE -> HomingDevice.NONE.code();
                            case MHZ_121_5 -> HomingDevice.MHZ_121_5.code();
                            case SART -> HomingDevice.SART.code();
                            case OTHER -> HomingDevice.OTHER.code();
                        }));
        if (beacon.protocol().equals(Optional.of(Protocol.SERIAL_USER_EPIRB_FLOAT_FREE))) {
            values.put(Field.ACTIVATION, ActivationMethod.AUTOMATIC.code());
        }
        return values;
    }

    /** The identity of the craft, as far as the hex ID carries it. */
    public static Map<Field, String> identity(Beacon beacon) {
        Map<Field, String> values = new EnumMap<>(Field.class);
        beacon.mmsi().ifPresent(mmsi -> values.put(Field.MMSI, mmsi));
        beacon.callsign().ifPresent(sign -> values.put(Field.CALL_SIGN, sign));
        beacon.registration().ifPresent(tailNumber -> values.put(Field.REGISTRATION_NUMBER, tailNumber));
        beacon.address24().ifPresent(address -> values.put(Field.ADDRESS24, address));
        return values;
    }

    public boolean passed() {
        return problems.stream().noneMatch(FieldProblem::isError);
    }

    public Validation orThrow() {
        if (!passed()) {
            throw new ValidationException(problems);
        }
        return this;
    }

    /** The ID of a registration whose ID passed. */
    public HexId hexId() {
        return beacon.hexId().orElseThrow();
    }

    private void checkEach(Mode mode) {
        for (Field field : FIELDS) {
            String value = values.get(field);
            if (value == null) {
                if (field != Field.HEX_ID && isRequired(field, mode)) {
                    problems.add(FieldProblem.of(field, Rule.MISSING));
                }
            } else if (!field.isEntered()) {
                problems.add(FieldProblem.of(field, Rule.READ_ONLY));
            } else if (field != Field.HEX_ID) {
                FieldRules.check(field, value).ifPresent(problems::add);
            }
        }
        String password = values.get(Field.PASSWORD);
        if (password != null && mode == Mode.OWNER) {
            PasswordRules.check(password, values).ifPresent(problems::add);
        } else if (password != null && password.length() < PasswordRules.SHORTEST) {
            problems.add(FieldProblem.of(Field.PASSWORD, Rule.SHORT_PASSWORD));
        }
    }

    private static boolean isRequired(Field field, Mode mode) {
        return field.source() == Field.Source.REQUIRED
                || (mode == Mode.STRICT && field == Field.PASSWORD)
                || (mode == Mode.OWNER && field.section() == Section.CREDENTIALS && field.isEntered());
    }

    private void checkAgainstId() {
        decoded(beacon).forEach((field, coded) -> {
            String given = values.putIfAbsent(field, coded);
            if (given != null && !given.equals(coded)) {
                problems.add(
                        FieldProblem.of(field, field == Field.TAC ? Rule.DECODED_WINS : Rule.DIFFERS_FROM_ID, coded));
                values.put(field, field == Field.TAC ? coded : given);
            }
        });
        identity(beacon).forEach((field, coded) -> {
            if (!Fold.compact(values.getOrDefault(field, coded)).equals(Fold.compact(coded))) {
                problems.add(FieldProblem.of(field, Rule.DIFFERS_FROM_ID, coded));
            }
        });
        if (beacon.beaconType().isPresent() && BeaconKind.of(beacon, values) != BeaconKind.of(beacon)) {
            problems.add(FieldProblem.of(Field.KIND, Rule.DIFFERS_FROM_ID, BeaconKind.of(beacon)));
        }
    }

    /** D.001 7.5. A state may hold several codes, so states are compared. */
    private void checkCountries() {
        Country home = Countries.byMid(beacon.country().orElseThrow()).orElseThrow();
        // A craft that belongs to a parent ship has an MMSI of the form 98MIDxxxx.
        warnIfForeign(
                home, Field.MMSI, mmsi -> state(mmsi.startsWith("98") ? mmsi.substring(2, 5) : mmsi.substring(0, 3)));
        warnIfForeign(home, Field.CALL_SIGN, sign -> CallSigns.holder(sign).map(series -> series.adminIso2()));
        warnIfForeign(home, Field.VEHICLE_NATIONALITY, Validation::state);
        // The table of address blocks has gaps, so an address outside them all proves nothing.
        warnIfForeign(
                home,
                Field.ADDRESS24,
                address -> AircraftAddresses.holder(address)
                        .map(block -> block.iso2())
                        .or(() -> Optional.of(home.iso2())));
    }

    private void warnIfForeign(Country home, Field field, Function<String, Optional<String>> state) {
        String value = values.get(field);
        if (value != null
                && FieldRules.check(field, value).isEmpty()
                && state.apply(value)
                        .filter(code -> code.equals(home.adminIso2()) || code.equals(home.iso2()))
                        .isEmpty()) {
            problems.add(FieldProblem.of(field, Rule.OTHER_COUNTRY, home.mid()));
        }
    }

    private static Optional<String> state(String mid) {
        return Countries.byMid(Integer.parseInt(mid)).map(Country::adminIso2);
    }

    private void checkIdentifiers(Map<Field, String> typed, Mode mode) {
        BeaconKind kind = BeaconKind.of(beacon, values);
        if (kind != BeaconKind.EPIRB && kind != BeaconKind.ELT) {
            return;
        }
        if (IDENTIFIERS.stream().noneMatch(values::containsKey)
                && identity(beacon).isEmpty()) {
            problems.add(FieldProblem.of(
                    kind == BeaconKind.EPIRB ? Field.VEHICLE_NAME : Field.REGISTRATION_NUMBER,
                    Rule.MISSING_IDENTIFIER));
        }
        for (Field field : IDENTIFIERS) {
            if (field != Field.ADDRESS24 && field.appliesTo(kind) && !values.containsKey(field)) {
                boolean required = mode == Mode.STRICT && kind == BeaconKind.EPIRB;
                if (!required) {
                    problems.add(FieldProblem.of(field, Rule.IDENTIFIER_ADVISED));
                } else if (typed.getOrDefault(field, "").isEmpty()) {
                    problems.add(FieldProblem.of(field, Rule.MISSING));
                }
            }
        }
    }

    /** If the owner is the one in distress, a contact who shares the owner's phone cannot be reached. */
    private void checkContacts() {
        Set<String> contacts = numbers(CONTACT_PHONES);
        if (!contacts.isEmpty() && numbers(OWNER_PHONES).containsAll(contacts)) {
            problems.add(FieldProblem.of(Field.PRIMARY_PHONE1, Rule.SAME_PHONE));
        }
    }

    /** The last nine digits, which are the same with or without the country code. */
    private Set<String> numbers(List<Field> phones) {
        Set<String> numbers = new HashSet<>();
        for (Field phone : phones) {
            String digits = Fold.digits(values.getOrDefault(phone, ""));
            if (!digits.isEmpty()) {
                numbers.add(digits.substring(Math.max(0, digits.length() - 9)));
            }
        }
        return numbers;
    }

    private static List<Field> phones(Section section) {
        return section.fields().stream()
                .filter(field -> field.type() == FieldType.PHONE)
                .toList();
    }

    @Override
    public String toString() {
        return "Validation " + problems;
    }
}
