package org.openibrd.search;

import java.time.Duration;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.accounts.Actor;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.Problem;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
import org.openibrd.registry.Access;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Registry;

/** The rescue coordinator's question: whose beacon is this? Every look-up goes in the query log (D.001 5.3). */
public final class LookUps {
    private final Registry registry;
    private final Journal journal;

    public LookUps(Registry registry, Journal journal) {
        this.registry = registry;
        this.journal = journal;
    }

    /** Takes an ID or a whole message, with or without position bits. */
    public Answer ask(Actor actor, String text) {
        long start = System.nanoTime();
        if (!Access.mayQuery(actor)) {
            throw Access.refusal(actor);
        }
        Beacon beacon = Beacon.decode(text);
        Optional<HexId> id = beacon.hexId();
        Optional<Dossier> found = id.flatMap(known -> registry.find(actor, known));
        journal.add(
                Entry.Kind.QUERY,
                actor.name(),
                actor.address(),
                "look-up",
                id.map(HexId::digits).orElse(text),
                found.map(dossier -> 1 + dossier.otherClaims().size()).orElse(0),
                Duration.ofNanos(System.nanoTime() - start));
        if (id.isEmpty()) {
            String reason = beacon.problems().stream().map(Problem::message).collect(Collectors.joining(" "));
            return new Answer.Unreadable(reason, HexId.suggest(text));
        }
        return found.isPresent() ? new Answer.Found(beacon, found.get()) : new Answer.NotRegistered(beacon, id.get());
    }
}
