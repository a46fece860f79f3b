package org.openibrd.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.Passwords;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Draft;
import org.openibrd.ledger.State;
import org.openibrd.registry.Credentials;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.OwnerMatch;
import org.openibrd.registry.OwnershipRules;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Statement;
import org.openibrd.registry.Statement.Source;
import org.openibrd.registry.WritePlan;
import org.openibrd.testing.Samples;

/**
 * One beacon changes hands again and again: by uploads, old and new, by staff's edits, by handover codes and by claims.
 * Its owners share a surname and an address, and marry. Each value and each password starts with its person's name.
 */
final class Handovers {
    private static final HexId BEACON = new HexId(Samples.plbId(100));
    private static final FederationSecret SECRET = new FederationSecret("simulated");
    private static final Passwords PASSWORDS = new Passwords(SECRET);
    private static final Actor VISITOR = new Actor.Visitor("192.0.2.1");
    private static final List<Actor> PROVIDERS = List.of(provider("national"), provider("regional"));

    private final Cluster cluster;

    /** Every row that a provider's register has held, the newest last. */
    private final List<Map<Field, String>> rows = new ArrayList<>();

    private final List<String> passwords = new ArrayList<>();
    private final Map<String, String> passwordOfHash = new HashMap<>();
    private int written;

    Handovers(Cluster cluster) {
        this.cluster = cluster;
    }

    void work(Machine machine) {
        Optional<Registration> holder =
                Registrations.dossier(BEACON, states(machine)).map(Dossier::holder);
        int step = cluster.random.nextInt(12);
        if (holder.isEmpty() || step < 5) {
            send(machine, nextRow(), Source.FILE, Optional.empty());
        } else {
            change(machine, holder.get(), step);
        }
        check(machine);
    }

    /** No credential of one person opens another's data: no password does, and no session or link, which name a key. */
    void check(Machine machine) {
        for (State state : states(machine)) {
            List<String> people = machine.ledger().history(state.ref()).stream()
                    .flatMap(change -> change.writes().stream())
                    .flatMap(write -> write.values().entrySet().stream())
                    .flatMap(value -> personOf(value).stream())
                    .distinct()
                    .toList();
            assertThat(people)
                    .as("one person's credential opens another's data in %s at %s", state.key(), machine)
                    .hasSizeLessThan(2);
        }
    }

    private void change(Machine machine, Registration holder, int step) {
        String person = firstWord(holder.get(Field.OWNER_NAME));
        State state = machine.ledger().get(holder.key().ref());
        switch (step) {
            case 5 -> {
                // The register has the buyer, and has kept the beacon's password.
                Map<Field, String> row = newPerson();
                row.put(Field.PASSWORD, passwordOf(Registrations.stored(state).getOrDefault(Field.PASSWORD, "")));
                row.values().removeIf(String::isEmpty);
                send(machine, row, Source.FILE, Optional.empty());
            }
            case 6 -> {
                Map<Field, String> patch = newPerson();
                patch.remove(Field.PASSWORD);
                send(machine, patch, Source.EDIT, Optional.of(state));
            }
            case 7, 8 -> {
                Map<Field, String> edit = hashed(Map.of(Field.PHONE1, value(person), Field.PASSWORD, password(person)));
                machine.write(
                        transaction -> new RegistrationWriter(transaction, holder.owner("")).edit(state, edit, "edit"));
            }
            case 9 -> {
                rows.add(newPerson());
                machine.write(transaction -> {
                    RegistrationWriter writer = new RegistrationWriter(transaction, VISITOR);
                    writer.setState(holder.key(), RegistrationState.CLOSED, "sell");
                    writer.create(BEACON, hashed(rows.getLast()), RegistrationState.OPEN, "buy");
                });
            }
            case 10 -> {
                rows.add(newPerson());
                machine.write(transaction -> new RegistrationWriter(transaction, VISITOR)
                        .create(BEACON, hashed(rows.getLast()), RegistrationState.CLAIM, "claim"));
            }
            default -> machine.write(transaction -> transaction.erase(state.ref(), VISITOR.author()));
        }
    }

    /** An old row, a changed one, or a new owner's. */
    private Map<Field, String> nextRow() {
        if (rows.isEmpty() || cluster.chance(0.3)) {
            rows.add(newPerson());
        } else if (cluster.chance(0.5)) {
            return cluster.pick(rows);
        } else {
            Map<Field, String> row = new EnumMap<>(rows.getLast());
            String person = firstWord(row.get(Field.OWNER_NAME));
            switch (cluster.random.nextInt(3)) {
                case 0 -> row.put(Field.OWNER_NAME, person + " Moor");
                case 1 -> row.put(Field.PASSWORD, password(person));
                default -> row.put(Field.PRIMARY_NAME, value(person));
            }
            rows.add(row);
        }
        return rows.getLast();
    }

    private void send(Machine machine, Map<Field, String> values, Source source, Optional<State> target) {
        Actor sender = PROVIDERS.get(cluster.chance(0.8) ? 0 : 1);
        Statement statement = new Statement(
                sender, BEACON, values, new Statement.Terms(source, cluster.chance(0.15), OwnerMatch.UNCLEAR));
        OwnershipRules rules = new OwnershipRules(machine.ledger(), PASSWORDS, SECRET);
        Draft draft = machine.ledger().draft(Registrations.TYPE, List.of(Registrations.prefix(BEACON)));
        WritePlan plan = target.map(state -> rules.plan(statement, state, draft.found(), draft))
                .orElseGet(() -> rules.plan(statement, draft.found(), draft));
        cluster.timeline.note(machine + " plans " + plan);
        if (!plan.changesNothing()) {
            plan.write(draft, new RegistrationWriter(draft, sender));
            machine.write(transaction -> transaction.adopt(draft.finish()));
        }
    }

    private Map<Field, String> newPerson() {
        String person = "P" + ++written;
        String contact = value(person);
        return new EnumMap<>(Map.of(
                Field.OWNER_NAME,
                person + " Lee",
                Field.PHONE1,
                value(person),
                Field.ADDRESS,
                cluster.chance(0.5) ? "1 Marina Way" : "",
                Field.PRIMARY_NAME,
                contact,
                Field.PASSWORD,
                password(person)));
    }

    private Optional<String> personOf(Map.Entry<String, String> value) {
        return switch (value.getKey()) {
            case "OwnerName", "Phone1Num", "PrimaryContactName" -> Optional.of(firstWord(value.getValue()));
            case "Password" -> Optional.of(firstWord(passwordOf(value.getValue())));
            default -> Optional.empty();
        };
    }

    private String passwordOf(String hash) {
        return hash.isEmpty()
                ? ""
                : passwordOfHash.computeIfAbsent(
                        hash,
                        unknown -> passwords.stream()
                                .filter(password -> PASSWORDS.matches(password, hash))
                                .findFirst()
                                .orElseThrow());
    }

    private String password(String person) {
        passwords.add(value(person));
        return passwords.getLast();
    }

    private String value(String person) {
        return person + "-" + ++written;
    }

    private static Map<Field, String> hashed(Map<Field, String> values) {
        return Credentials.hashed(values, PASSWORDS::quickHash);
    }

    private static List<State> states(Machine machine) {
        return machine.ledger().startingWith(Registrations.TYPE, Registrations.prefix(BEACON));
    }

    private static String firstWord(String text) {
        return text.replaceFirst("[ -].*", "");
    }

    private static Actor provider(String name) {
        return new Actor.User(new Account(name, Role.PROVIDER, Set.of(Samples.COUNTRY), "", true, ""), "192.0.2.3");
    }
}
