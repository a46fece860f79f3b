package org.openibrd.web.owner;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openibrd.http.Params;
import org.openibrd.owners.Person;
import org.openibrd.owners.Person.Phone;
import org.openibrd.owners.SharedContacts.Wanted;
import org.openibrd.registry.FieldType;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.text.Language;

/** The form that changes one person for several beacons. It has a row for each of their numbers, and one for a new one. */
public record PersonForm(Person person, Wanted values) {
    /** As it is stored, with every beacon ticked. */
    static PersonForm of(Person person) {
        return new PersonForm(
                person,
                new Wanted(
                        person.version(),
                        person.shown().details().stream()
                                .map(person.shown().registration()::get)
                                .toList(),
                        Stream.concat(person.phones().stream(), Stream.of(new Phone("", "")))
                                .toList(),
                        person.registrations().stream().map(Registration::key).collect(Collectors.toSet())));
    }

    /** What was not posted stays as it is. */
    static PersonForm posted(Person person, Params form) {
        Wanted stored = of(person).values();
        List<String> details = IntStream.range(0, stored.details().size())
                .mapToObj(i -> value(
                        form,
                        person.shown().details().get(i).id(),
                        stored.details().get(i)))
                .toList();
        List<Phone> phones = IntStream.range(0, stored.phones().size())
                .mapToObj(i -> new Phone(
                        value(form, numberName(i), stored.phones().get(i).number()),
                        value(form, typeName(i), stored.phones().get(i).type())))
                .toList();
        Set<RegistrationKey> beacons = form.all("beacon").stream()
                .flatMap(key -> RegistrationKey.parse(key).stream())
                .collect(Collectors.toSet());
        return new PersonForm(person, new Wanted(form.get("version"), details, phones, beacons));
    }

    public static String numberName(int row) {
        return "phone" + (row + 1);
    }

    public static String typeName(int row) {
        return "type" + (row + 1);
    }

    /** A stored type that this release does not know is offered too, so that saving keeps it. */
    public Map<String, String> types(int row, Language language) {
        Map<String, String> types = new LinkedHashMap<>();
        Stream.concat(
                        FieldType.PHONE_TYPE.codes().stream(),
                        Stream.of(values.phones().get(row).type()))
                .filter(code -> !code.isEmpty())
                .forEach(code -> types.put(code, FieldType.PHONE_TYPE.show(code, language)));
        return types;
    }

    private static String value(Params form, String name, String stored) {
        return form.has(name) ? form.get(name) : stored;
    }

    @Override
    public String toString() {
        return "PersonForm " + person.id();
    }
}
