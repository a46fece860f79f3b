package org.openibrd.upkeep.backup;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.app.Node;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.VersionVector;
import org.openibrd.registry.Field;
import org.openibrd.registry.History;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Registrations;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** Fills a site with a little of everything, and describes what a site holds in words that no release should change. */
final class SiteContents {
    private SiteContents() {}

    static void fill(TestSite site) {
        Actor provider = site.user("harbour", Role.PROVIDER, Samples.COUNTRY);
        Registration boat = site.register(Samples.withCredentials(Samples.epirb(1)));
        site.node.registry.edit(
                TestSite.OPERATOR,
                boat.key(),
                Map.of(Field.OWNER_NAME, "Анна \"O'Neil\" \\ 海 \uD83D\uDEA2"),
                new Precondition.Any());
        site.node.registry.edit(TestSite.OPERATOR, boat.key(), Map.of(Field.CALL_SIGN, ""), new Precondition.Any());
        for (int serial = 2; serial <= 5; serial++) {
            site.node.registry.register(provider, Samples.plb(serial));
        }
        site.node.ledger.update(transaction -> transaction.set(
                new Ref("from-a-later-version", "key"), Author.SYSTEM, "edit", Map.of("unknown", "kept")));
        site.node.database.update(handle -> handle.execute("""
                INSERT INTO journal (at, kind, who, address, event, detail, records, micros)
                VALUES (1700000000000, 'kept', 'harbour', '192.0.2.1', 'look-up', '', 1, 250)"""));
    }

    /** Every change in the log, and then each registration with its history as a user is shown it. */
    static List<String> describe(Node node) {
        List<String> lines = new ArrayList<>();
        for (Change change : node.ledger.lackedBy(VersionVector.NONE, 10_000, Integer.MAX_VALUE)) {
            lines.add(line(
                    "change",
                    change.origin(),
                    change.number(),
                    change.id(),
                    change.object().type(),
                    change.object().key(),
                    change.at(),
                    change.action()));
            change.writes().stream()
                    .map(write -> line("  writes", write.group(), new TreeMap<>(write.values())))
                    .sorted()
                    .forEach(lines::add);
        }
        for (State state : node.ledger.all(Registrations.TYPE)) {
            Registration registration = node.registry.get(TestSite.OPERATOR, RegistrationKey.require(state.key()));
            lines.add(line("registration", state.key(), node.registry.isRegistered(registration.hexId())));
            Stream.of(Field.values())
                    .filter(field -> !registration.get(field).isEmpty())
                    .map(field -> line("  holds", field.id(), registration.get(field)))
                    .sorted()
                    .forEach(lines::add);
            for (History.Revision revision : node.history.of(TestSite.OPERATOR, RegistrationKey.require(state.key()))) {
                lines.add(line("  revision", revision.at(), revision.who(), revision.action()));
                revision.differences().stream()
                        .map(difference ->
                                line("    changed", difference.field().id(), difference.before(), difference.after()))
                        .sorted()
                        .forEach(lines::add);
            }
        }
        lines.addAll(node.database.read(
                handle -> handle.select("SELECT 'logged ' || at || ' ' || who FROM journal WHERE kind = 'kept'")
                        .mapTo(String.class)
                        .list()));
        return lines;
    }

    private static String line(Object... words) {
        return Stream.of(words)
                .map(String::valueOf)
                .collect(Collectors.joining(" "))
                .replace('\n', ' ')
                .strip();
    }
}
