package org.openibrd.owners;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.accounts.OwnerAccounts;
import org.openibrd.auth.Actor;
import org.openibrd.owners.Person.Phone;
import org.openibrd.owners.Person.Place;
import org.openibrd.registry.Field;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.text.RefusedException.Kind;

/** Changes one {@link Person} in all of an account's registrations at once. Only what the owner changed is written. */
public final class SharedContacts {
    /**
     * A person as the owner wants them.
     *
     * @param version the {@link Person#version} that the owner saw
     * @param details in the order of {@link Place#details}
     * @param phones in the order of {@link Person#phones}, and then any new ones. An empty number is removed
     */
    public record Wanted(String version, List<String> details, List<Phone> phones, Set<RegistrationKey> beacons) {}

    /** The save of the last registration stands for all, since they are one transaction. */
    public record Changed(int beacons, Saved saved) {}

    private final OwnerAccounts accounts;
    private final AccountLinks links;
    private final Registry registry;
    private final Policies policies;
    private final PresentPasswords passwords;

    public SharedContacts(
            OwnerAccounts accounts,
            AccountLinks links,
            Registry registry,
            Policies policies,
            PresentPasswords passwords) {
        this.accounts = accounts;
        this.links = links;
        this.registry = registry;
        this.policies = policies;
        this.passwords = passwords;
    }

    /** Those of the registrations that the country lets the owner change. */
    public List<Person> people(Actor by) {
        return Person.in(links.registrations(accounts.of(by).key()).stream()
                .filter(policies::ownerMayChange)
                .toList());
    }

    public Person person(Actor by, String id) {
        return people(by).stream()
                .filter(person -> person.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new AccountException(Kind.NOT_FOUND, "gone"));
    }

    /** Empty if nothing differs. The present password is needed only for a new e-mail address. */
    public Optional<Changed> change(Actor by, String id, Wanted wanted, String present) {
        Person person = person(by, id);
        if (!person.version().equals(wanted.version())) {
            throw new AccountException(Kind.STALE, "stale");
        }
        if (wanted.beacons().isEmpty()) {
            throw new AccountException(Kind.INVALID, "noBeacon");
        }
        Map<Registration, Map<Field, String>> edits = new LinkedHashMap<>();
        for (Place place : person.places()) {
            Registration own = place.registration();
            if (wanted.beacons().contains(own.key())) {
                Map<Field, String> values = details(person.shown(), place, wanted.details());
                values.putAll(phones(person, place, wanted.phones()));
                values.entrySet().removeIf(value -> own.get(value.getKey()).equals(value.getValue()));
                if (!values.isEmpty()) {
                    edits.computeIfAbsent(own, any -> new EnumMap<>(Field.class))
                            .putAll(values);
                }
            }
        }
        if (edits.values().stream().anyMatch(values -> values.containsKey(Field.EMAIL))) {
            passwords.requireForNewAddress(by, present);
        }
        return edits.isEmpty()
                ? Optional.empty()
                : Optional.of(new Changed(edits.size(), registry.editAsOwner(by.address(), edits)));
    }

    /** A change to a part of the postal address writes all of it, so that two addresses are never mixed. */
    private static Map<Field, String> details(Place shown, Place place, List<String> wanted) {
        Map<Field, String> values = new EnumMap<>(Field.class);
        Map<Field, String> address = new EnumMap<>(Field.class);
        boolean moved = false;
        for (int i = 0; i < Math.min(wanted.size(), place.details().size()); i++) {
            Field field = place.details().get(i);
            boolean changed = !wanted.get(i)
                    .equals(shown.registration().get(shown.details().get(i)));
            if (field != place.section().nameField() && field != Field.EMAIL) {
                address.put(field, wanted.get(i));
                moved |= changed;
            } else if (changed) {
                values.put(field, wanted.get(i));
            }
        }
        if (moved) {
            values.putAll(address);
        }
        return values;
    }

    /** A number is replaced wherever it stands. The numbers after a removed one move up. */
    private static Map<Field, String> phones(Person person, Place place, List<Phone> wanted) {
        List<String> identities = List.copyOf(person.phonesByIdentity().keySet());
        List<Phone> shown = person.phones();
        List<Phone> before = place.phoneFields().stream()
                .map(place::phone)
                .filter(phone -> !phone.number().isEmpty())
                .toList();
        List<Phone> after = new ArrayList<>();
        for (Phone own : before) {
            int row = identities.indexOf(place.identity(own.number()));
            Phone was = shown.get(row);
            Phone is = wanted.get(row);
            after.add(new Phone(
                    is.number().equals(was.number()) ? own.number() : is.number(),
                    is.type().equals(was.type()) ? own.type() : is.type()));
        }
        for (Phone added : wanted.subList(shown.size(), wanted.size())) {
            if (after.stream().noneMatch(own -> place.identity(own.number()).equals(place.identity(added.number())))) {
                after.add(added);
            }
        }
        after.removeIf(phone -> phone.number().isBlank());
        if (after.equals(before)) {
            return Map.of();
        }
        List<Field> fields = place.phoneFields();
        if (after.size() > fields.size()) {
            throw new AccountException(
                    Kind.INVALID, "noRoom", place.registration().hexId(), fields.size());
        }
        Map<Field, String> values = new EnumMap<>(Field.class);
        for (int i = 0; i < fields.size(); i++) {
            Phone phone = i < after.size() ? after.get(i) : new Phone("", "");
            values.put(fields.get(i), phone.number());
            values.put(fields.get(i).phoneType().orElseThrow(), phone.type());
        }
        return values;
    }
}
