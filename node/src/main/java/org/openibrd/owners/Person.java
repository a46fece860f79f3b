package org.openibrd.owners;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openibrd.registry.Dialling;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Section;
import org.openibrd.text.Fold;
import org.openibrd.text.Tokens;

/**
 * An owner or an emergency contact, with every place where an account's registrations name them. The account keeps no
 * copy of their details, so a registration is always complete and true by itself.
 *
 * @param id comes from the name, and is safe in a path
 * @param places the last changed registration first
 */
public record Person(String id, List<Place> places) {
    private static final List<Field> OWNER_DETAILS = List.of(
            Field.OWNER_NAME,
            Field.EMAIL,
            Field.ADDRESS,
            Field.CITY,
            Field.PROVINCE,
            Field.MAIL_CODE,
            Field.MAIL_COUNTRY);

    public record Phone(String number, String type) {}

    /** One section of one registration. */
    public record Place(Registration registration, Section section) {
        /** The name first. Every contact has the same details in the same order. */
        public List<Field> details() {
            return section == Section.OWNER
                    ? OWNER_DETAILS
                    : section.fields().stream()
                            .filter(field -> field.isEntered() && field.type() == FieldType.TEXT)
                            .limit(3)
                            .toList();
        }

        public List<Field> phoneFields() {
            return section.fields().stream()
                    .filter(field -> field.phoneType().isPresent())
                    .toList();
        }

        Phone phone(Field field) {
            return new Phone(
                    registration.get(field), registration.get(field.phoneType().orElseThrow()));
        }

        /** The same for every way to write one number. */
        String identity(String number) {
            return Dialling.of(registration).e164(number).orElse(number);
        }
    }

    /** The owners, and then the contacts. */
    static List<Person> in(List<Registration> registrations) {
        List<Registration> newestFirst = registrations.stream()
                .sorted(Comparator.comparing(Registration::touched).reversed())
                .toList();
        Map<String, List<Place>> places = new LinkedHashMap<>();
        for (Section section : Section.aroundContacts(List.of(Section.OWNER), List.of())) {
            for (Registration registration : newestFirst) {
                String name = registration.get(section.nameField());
                if (!name.isEmpty()) {
                    String folded = Fold.compact(name).isEmpty() ? name : Fold.compact(name);
                    places.computeIfAbsent(
                                    Tokens.sha256(section.isContact() + " " + folded)
                                            .substring(0, 16),
                                    id -> new ArrayList<>())
                            .add(new Place(registration, section));
                }
            }
        }
        return places.entrySet().stream()
                .map(entry -> new Person(entry.getKey(), List.copyOf(entry.getValue())))
                .toList();
    }

    /** The place whose name and address are shown. */
    public Place shown() {
        return places.getFirst();
    }

    public String name() {
        return shown().registration().get(shown().section().nameField());
    }

    public List<Registration> registrations() {
        return places.stream().map(Place::registration).distinct().toList();
    }

    /** Each of their numbers once, whichever registrations have it. */
    public List<Phone> phones() {
        return List.copyOf(phonesByIdentity().values());
    }

    /** True if one of their numbers could not be dialled from abroad. */
    public boolean hasDoubtfulNumber() {
        return places.stream()
                .anyMatch(place -> place.phoneFields().stream()
                        .filter(place.registration()::has)
                        .anyMatch(field -> Dialling.of(place.registration())
                                .e164(place.registration().get(field))
                                .isEmpty()));
    }

    /** Differs after any change to one of their registrations. */
    public String version() {
        return Tokens.sha256(registrations().stream().map(Registration::version).collect(Collectors.joining(" ")));
    }

    Map<String, Phone> phonesByIdentity() {
        Map<String, Phone> phones = new LinkedHashMap<>();
        for (Place place : places) {
            place.phoneFields().stream()
                    .map(place::phone)
                    .filter(phone -> !phone.number().isEmpty())
                    .forEach(phone -> phones.putIfAbsent(place.identity(phone.number()), phone));
        }
        return phones;
    }
}
