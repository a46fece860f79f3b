package org.openibrd.rescue;

import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.journal.Journal;
import org.openibrd.registry.DossierWithTrips;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registry;
import org.openibrd.search.QueryLog;
import org.openibrd.text.RefusedException;

/** The rescue coordinator's question: whose beacon is this? */
public final class LookUps {
    private final Registry registry;
    private final Journal journal;

    public LookUps(Registry registry, Journal journal) {
        this.registry = registry;
        this.journal = journal;
    }

    /** Takes an ID or a complete message, with or without position bits. */
    public Answer ask(Actor actor, String text) {
        QueryLog log = QueryLog.start(journal, actor);
        Beacon beacon = Beacon.decode(text);
        Optional<HexId> id = beacon.hexId();
        Optional<DossierWithTrips> found = Optional.empty();
        try {
            found = id.flatMap(known -> registry.findWithTrips(actor, known));
        } finally {
            log.add(
                    "look-up",
                    id.map(HexId::digits).orElse(text),
                    found.map(read -> 1 + read.dossier().otherClaims().size()).orElse(0));
        }
        if (id.isEmpty()) {
            return new Answer.Unreadable(beacon);
        }
        return found.isPresent()
                ? new Answer.Found(beacon, found.get().dossier(), found.get().trips())
                : new Answer.NotRegistered(beacon, id.get());
    }

    /** As {@link #ask}, for what only a registered beacon has. */
    public Answer.Found require(Actor actor, String text) {
        return switch (ask(actor, text)) {
            case Answer.Found found -> found;
            case Answer.NotRegistered unknown ->
                throw RefusedException.notFound(
                        unknown.hexId() + " is not registered. Look it up to see its near matches.");
            case Answer.Withheld withheld -> throw RefusedException.forbidden(withheld.reason());
            case Answer.Unreadable unreadable -> throw RefusedException.invalid(unreadable.reason());
        };
    }

    /** The holder of the ID that a write names. */
    public Registration exactHolder(Actor actor, String text) {
        return require(actor, exactly(text).digits()).dossier().holder();
    }

    /** The ID that a write names. None is fixed, since a typo that passes for a position would change a neighbour. */
    public static HexId exactly(String text) {
        Beacon beacon = Beacon.decode(text);
        HexId id = beacon.hexId()
                .orElseThrow(() -> RefusedException.invalid("The address must hold a hex ID of 15 or 23 digits."));
        if (beacon.isMessage() ? beacon.corrected() : !HexId.parse(text).equals(Optional.of(id))) {
            throw RefusedException.invalid(
                    "This holds a position or a wrong digit, so nothing was changed. If you mean " + id
                            + ", use that ID.");
        }
        return id;
    }
}
