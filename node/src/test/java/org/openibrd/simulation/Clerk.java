package org.openibrd.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Ref;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.testing.Samples;

/**
 * Registers, edits, sells and erases a few beacons. Each value starts with the name of its owner, and each value of a
 * contact is the same text, so a record that mixes two of either gives itself away.
 */
final class Clerk {
    static final List<HexId> BEACONS = IntStream.rangeClosed(1, 4)
            .mapToObj(serial -> new HexId(Samples.plbId(serial)))
            .toList();

    private static final List<Field> CONTACT =
            List.of(Field.PRIMARY_NAME, Field.PRIMARY_PHONE1, Field.PRIMARY_ADDRESS1);
    private static final Actor VISITOR = new Actor.Visitor("192.0.2.1");
    private static final Actor PROVIDER =
            new Actor.User(new Account("provider", Role.PROVIDER, Set.of(Samples.COUNTRY), "", true, ""), "192.0.2.2");

    private final Cluster cluster;
    private int written;

    Clerk(Cluster cluster) {
        this.cluster = cluster;
    }

    void work(Machine machine) {
        HexId beacon = cluster.pick(BEACONS);
        Actor actor = cluster.chance(0.4) ? PROVIDER : VISITOR;
        machine.write(transaction -> {
            RegistrationWriter writer = new RegistrationWriter(transaction, actor);
            List<Registration> registrations =
                    Registrations.dossier(beacon, transaction).map(Dossier::all).orElse(List.of());
            registrations.forEach(Clerk::checkUnmixed);
            if (registrations.isEmpty()) {
                writer.create(beacon, newOwner(actor), RegistrationState.OPEN, "register");
                return;
            }
            Registration chosen = cluster.pick(registrations);
            Ref ref = Registrations.ref(chosen.key());
            String owner = chosen.get(Field.OWNER_NAME);
            switch (cluster.random.nextInt(8)) {
                case 0 -> transaction.erase(ref, actor.author());
                case 1 -> {
                    writer.setState(chosen.key(), RegistrationState.CLOSED, "sell");
                    writer.create(beacon, newOwner(actor), RegistrationState.OPEN, "buy");
                }
                case 2, 3 -> writer.edit(transaction.get(ref), Map.of(Field.PHONE1, value(owner)), "edit");
                default -> writer.edit(transaction.get(ref), contact(owner), "edit");
            }
        });
    }

    static void checkUnmixed(Registration registration) {
        String owner = registration.get(Field.OWNER_NAME).replaceFirst(" .*", "");
        assertThat(Stream.concat(Stream.of(Field.PHONE1), CONTACT.stream()).map(registration::get))
                .as("a record mixes two owners: %s", registration)
                .allMatch(value -> value.isEmpty() || value.startsWith(owner + "-"));
        assertThat(CONTACT.stream()
                        .map(registration::get)
                        .filter(value -> !value.isEmpty())
                        .distinct())
                .as("a record mixes two versions of a contact: %s", registration)
                .hasSizeLessThan(2);
    }

    /** A provider has two customers, whom it may send to several sites. Every visitor is someone new. */
    private Map<Field, String> newOwner(Actor actor) {
        String owner = actor == PROVIDER ? cluster.pick(List.of("Ann", "Bob")) : Integer.toString(++written);
        Map<Field, String> values = contact(owner);
        values.put(Field.OWNER_NAME, owner);
        values.put(Field.PHONE1, value(owner));
        return values;
    }

    private Map<Field, String> contact(String owner) {
        String version = value(owner);
        Map<Field, String> values = new EnumMap<>(Field.class);
        CONTACT.forEach(field -> values.put(field, version));
        if (cluster.chance(0.5)) {
            values.put(Field.PRIMARY_ADDRESS1, "");
        }
        return values;
    }

    private String value(String owner) {
        return owner + "-" + ++written;
    }
}
