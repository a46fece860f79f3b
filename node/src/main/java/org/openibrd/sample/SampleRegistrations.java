package org.openibrd.sample;

import static org.openibrd.registry.BeaconKind.ELT;
import static org.openibrd.registry.BeaconKind.EPIRB;
import static org.openibrd.registry.BeaconKind.PLB;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.openibrd.beacon.Countries;
import org.openibrd.beacon.Protocol;
import org.openibrd.beacon.TypeApprovals;
import org.openibrd.registry.ActivationMethod;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.PhoneType;
import org.openibrd.text.Fold;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.FileScan;

/** Valid, varied registrations of people who do not exist. One seed always gives the same ones, each with its own ID. */
public final class SampleRegistrations {
    /** As many as one upload takes. */
    public static final int MAX_COUNT = FileScan.MAX_RECORDS;

    private record Coding(Protocol protocol, BeaconKind kind) {}

    /** Every protocol that can be registered, each as many times as its share. */
    private static final List<Coding> CODINGS = Stream.of(
                    share(
                            8,
                            EPIRB,
                            Protocol.STANDARD_EPIRB,
                            Protocol.STANDARD_MMSI,
                            Protocol.SERIAL_USER_EPIRB_FLOAT_FREE),
                    share(
                            3,
                            EPIRB,
                            Protocol.MARITIME_USER,
                            Protocol.SERIAL_USER_EPIRB_NON_FLOAT_FREE,
                            Protocol.RLS_MMSI),
                    share(2, EPIRB, Protocol.RADIO_CALLSIGN_USER, Protocol.NATIONAL_EPIRB, Protocol.RLS_TAC),
                    share(2, EPIRB, Protocol.SGB_MMSI, Protocol.SGB_CALLSIGN),
                    share(10, PLB, Protocol.STANDARD_PLB, Protocol.SERIAL_USER_PLB),
                    share(4, PLB, Protocol.RLS_TAC, Protocol.NATIONAL_PLB, Protocol.SGB_NONE),
                    share(1, PLB, Protocol.NATIONAL_USER),
                    share(3, ELT, Protocol.AVIATION_USER, Protocol.STANDARD_ELT, Protocol.STANDARD_ADDRESS24),
                    share(
                            1,
                            ELT,
                            Protocol.SERIAL_USER_ELT,
                            Protocol.SERIAL_USER_ADDRESS24,
                            Protocol.SERIAL_USER_OPERATOR),
                    share(1, ELT, Protocol.STANDARD_OPERATOR, Protocol.NATIONAL_ELT),
                    share(1, ELT, Protocol.ELTDT_ADDRESS24, Protocol.ELTDT_OPERATOR, Protocol.ELTDT_TAC),
                    share(1, ELT, Protocol.SGB_REGISTRATION, Protocol.SGB_ADDRESS24, Protocol.SGB_OPERATOR))
            .flatMap(List::stream)
            .toList();

    private static final List<String> PHONE_TYPES =
            List.of(PhoneType.MOBILE.code(), PhoneType.MOBILE.code(), PhoneType.HOME.code(), PhoneType.WORK.code());
    private static final List<String> COLORS =
            List.of("White", "White/Blue", "Red", "Navy", "Yellow", "Green/White", "Grey");
    private static final List<String> VESSELS = List.of(
            "SAIL 1 Masts", "SAIL 2 Masts", "POWER Fishing", "POWER Pleasure Craft", "POWER Tug", "POWER Cargo");
    private static final List<String> VESSEL_NAMES = List.of(
            "Albatross", "Aurora", "Étoile", "Fulmar", "Gaviota", "Havørn", "Kestrel", "Mistral", "Petrel", "Чайка");
    private static final List<String> AIRCRAFT =
            List.of("Single-engine Propeller", "Multi-engine Propeller", "Multi-engine Jet", "Helicopter");
    private static final List<String> CARRIERS = List.of("None", "Land Vehicle", "Boat", "Aircraft");
    private static final List<String> USES = List.of("Hiking", "Fishing", "Hunting", "Other");
    private static final List<String> NOTES = List.of(
            "Usually out at weekends, within 20 miles of home.",
            "Carries a satellite phone & flares.",
            "Leaves a trip plan with the first contact.",
            "Often travels alone.");

    /** Unlike the newer generators, this one's sequence is the same in every release of Java. */
    private final Random random;

    private final List<SampleFleet> fleets;

    public SampleRegistrations(long seed) {
        Random seeded = new Random(seed);
        fleets = LocaleData.ALL.stream()
                .map(locale -> new SampleFleet(locale, seeded.nextInt(1 << 30)))
                .toList();
        random = seeded;
    }

    /** The first registrations of a seed, made as they are asked for. */
    public static Stream<Map<Field, String>> stream(int count, long seed) {
        if (count < 0 || count > MAX_COUNT) {
            throw RefusedException.invalid(
                    "The count must be from 0 to 5,000,000, which is as many as one upload takes.");
        }
        SampleRegistrations source = new SampleRegistrations(seed);
        return Stream.generate(source::next).limit(count);
    }

    /** The next registration, without credentials. The map is the caller's to change. */
    public Map<Field, String> next() {
        SampleFleet fleet = pick(fleets);
        Coding coding = pick(CODINGS);
        SampleFleet.Unit unit = fleet.next(coding.protocol(), coding.kind());
        Map<Field, String> record = new EnumMap<>(Field.class);
        beacon(record, unit, coding.protocol());
        people(record, fleet.locale());
        switch (unit.kind()) {
            case EPIRB -> vessel(record, unit, fleet.locale());
            case ELT -> aircraft(record, unit, fleet.locale());
            default -> {
                record.put(Field.VEHICLE_TYPE, pick(CARRIERS));
                record.put(Field.USAGE, pick(USES));
            }
        }
        if (chance(15)) {
            record.put(Field.ADDITIONAL_DATA, pick(NOTES));
        }
        return record;
    }

    private void beacon(Map<Field, String> record, SampleFleet.Unit unit, Protocol protocol) {
        record.put(Field.HEX_ID, unit.id().digits());
        if (protocol.family() != Protocol.Family.SECOND_GENERATION && protocol != Protocol.RLS_TAC) {
            TypeApprovals.Model model = pick(TypeApprovals.models(unit.tac()));
            record.put(Field.TAC, Integer.toString(unit.tac()));
            record.put(Field.BEACON_MANUFACTURER, fitted(Field.BEACON_MANUFACTURER, model.manufacturer()));
            record.put(Field.BEACON_MODEL, fitted(Field.BEACON_MODEL, model.model()));
        }
        boolean manual = unit.kind() == PLB || protocol == Protocol.SERIAL_USER_EPIRB_NON_FLOAT_FREE;
        record.put(Field.ACTIVATION, (manual ? ActivationMethod.MANUAL : ActivationMethod.AUTOMATIC).code());
    }

    private void people(Map<Field, String> record, LocaleData locale) {
        LocaleData.Names names = locale.names();
        String family = chance(1) ? "Smith" : surname(names);
        String given = pick(names.given());
        record.put(Field.OWNER_NAME, given + " " + family);
        record.put(Field.ADDRESS, (1 + random.nextInt(200)) + " " + pick(names.streets()));
        record.put(Field.CITY, pick(locale.towns()));
        record.put(Field.MAIL_CODE, digits("#####"));
        record.put(
                Field.MAIL_COUNTRY, Countries.byMid(locale.mid()).orElseThrow().name());
        if (chance(85)) {
            record.put(Field.EMAIL, Fold.compact(given) + "." + Fold.compact(family) + digits("##@example.org"));
        }
        phone(record, Field.PHONE1, Field.PHONE1_TYPE, locale);
        if (chance(40)) {
            phone(record, Field.PHONE2, Field.PHONE2_TYPE, locale);
        }
        record.put(Field.PRIMARY_NAME, pick(names.given()) + " " + (chance(50) ? family : surname(names)));
        phone(record, Field.PRIMARY_PHONE1, Field.PRIMARY_PHONE1_TYPE, locale);
        if (chance(30)) {
            phone(record, Field.PRIMARY_PHONE2, Field.PRIMARY_PHONE2_TYPE, locale);
        }
        if (chance(50)) {
            record.put(Field.ALTERNATE_NAME, pick(names.given()) + " " + surname(names));
            phone(record, Field.ALTERNATE_PHONE1, Field.ALTERNATE_PHONE1_TYPE, locale);
        }
    }

    private void vessel(Map<Field, String> record, SampleFleet.Unit unit, LocaleData locale) {
        craft(record, pick(VESSELS), locale);
        record.put(
                Field.VEHICLE_NAME,
                chance(30) ? pick(VESSEL_NAMES) : surname(locale.names()) + " " + pick(VESSEL_NAMES));
        record.put(Field.MMSI, unit.mmsi());
        record.put(Field.CALL_SIGN, unit.callSign());
        record.put(Field.REGISTRATION_NUMBER, digits("SR######"));
        record.put(Field.RADIO_EQUIPMENT, chance(70) ? "VHF" : "VHF,MF,HF");
        if (chance(40)) {
            record.put(Field.SURVIVAL1_COUNT, Integer.toString(1 + random.nextInt(3)));
            record.put(Field.SURVIVAL1_DESCRIPTION, "Life raft");
        }
    }

    private void aircraft(Map<Field, String> record, SampleFleet.Unit unit, LocaleData locale) {
        craft(record, pick(AIRCRAFT), locale);
        record.put(Field.VEHICLE_MANUFACTURER, surname(locale.names()) + " Aero");
        record.put(Field.VEHICLE_MODEL, digits("A-1##"));
        record.put(Field.REGISTRATION_NUMBER, unit.marks());
        record.put(Field.RADIO_EQUIPMENT, "VHF");
        if (!unit.address24().isEmpty()) {
            record.put(Field.ADDRESS24, unit.address24());
        }
    }

    private void craft(Map<Field, String> record, String type, LocaleData locale) {
        record.put(Field.VEHICLE_TYPE, type);
        record.put(Field.VEHICLE_NATIONALITY, Integer.toString(locale.mid()));
        record.put(Field.COLOR, pick(COLORS));
        record.put(Field.LENGTH, Integer.toString(10 + random.nextInt(50)));
        record.put(Field.PEOPLE_CAPACITY, Integer.toString(2 + random.nextInt(12)));
    }

    private void phone(Map<Field, String> record, Field number, Field type, LocaleData locale) {
        record.put(
                number,
                Stream.generate(() -> digits(locale.phonePattern()))
                        .filter(phone -> !record.containsValue(phone))
                        .findFirst()
                        .orElseThrow());
        record.put(type, pick(PHONE_TYPES));
    }

    private String surname(LocaleData.Names names) {
        return pick(names.starts()) + pick(names.middles()) + pick(names.ends());
    }

    /** The pattern, with a digit for each #. */
    private String digits(String pattern) {
        char[] text = pattern.toCharArray();
        for (int i = 0; i < text.length; i++) {
            text[i] = text[i] == '#' ? (char) ('0' + random.nextInt(10)) : text[i];
        }
        return new String(text);
    }

    private boolean chance(int percent) {
        return random.nextInt(100) < percent;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String fitted(Field field, String text) {
        return PlainText.line(text, field.limit()).strip();
    }

    private static List<Coding> share(int weight, BeaconKind kind, Protocol... protocols) {
        return Stream.of(protocols)
                .flatMap(protocol -> Collections.nCopies(weight, new Coding(protocol, kind)).stream())
                .toList();
    }
}
