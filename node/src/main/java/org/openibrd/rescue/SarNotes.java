package org.openibrd.rescue;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.registry.Access;
import org.openibrd.registry.Registration;
import org.openibrd.text.RefusedException;

/** SAR notes, replicated. They are keyed by the beacon, so they outlast a sale. Owners and inspectors never see them. */
public final class SarNotes {
    public static final String TYPE = "sar-note";
    public static final int LONGEST = 1_000;

    private final Ledger ledger;

    public SarNotes(Ledger ledger) {
        this.ledger = ledger;
    }

    /** Newest first, and none for someone who may not see them. */
    public List<SarNote> of(Actor actor, Registration registration) {
        if (!Access.mayReadNotes(actor, registration)) {
            return List.of();
        }
        return ledger.startingWith(TYPE, SarNoteKey.prefix(registration.hexId())).stream()
                .map(SarNotes::read)
                .sorted(Comparator.comparing(SarNote::at).reversed())
                .toList();
    }

    public SarNote add(Actor actor, Registration registration, String kind, String text) {
        if (!actor.can(Permission.WRITE_SAR_NOTES)) {
            throw RefusedException.forbidden("Only SAR services and administrators write SAR notes.");
        }
        if (SarNote.Kind.ofCode(kind) == SarNote.Kind.OTHER) {
            throw RefusedException.invalid("The kind of a note is one of: "
                    + SarNote.Kind.OFFERED.stream().map(SarNote.Kind::code).collect(Collectors.joining(", ")) + ".");
        }
        String tidy = text.replace("\r\n", "\n").strip();
        if (tidy.isEmpty() || tidy.length() > LONGEST) {
            throw RefusedException.invalid(
                    "A note needs a text of 1 to " + LONGEST + " characters. This has " + tidy.length() + ".");
        }
        Ref ref = new SarNoteKey(registration.hexId(), Long.toString(ledger.newId(), 36)).ref();
        Map<String, String> values = Map.of("kind", kind, "text", tidy, "who", actor.name(), "site", ledger.site());
        return read(ledger.write(transaction -> transaction.set(ref, actor.author(), "note", values)));
    }

    /** Erases a note at every site. */
    public void withdraw(Actor actor, Registration registration, String id) {
        SarNote note = of(actor, registration).stream()
                .filter(candidate -> candidate.id().equals(id))
                .findFirst()
                .orElseThrow(
                        () -> RefusedException.notFound("This beacon has no such note. It may have been withdrawn."));
        if (!Access.mayWithdrawNote(actor, note.who())) {
            throw RefusedException.forbidden("Only its author or an administrator can withdraw a note.");
        }
        ledger.update(transaction -> transaction.erase(new SarNoteKey(registration.hexId(), id).ref(), actor.author()));
    }

    private static SarNote read(State state) {
        return new SarNote(
                SarNoteKey.parse(state.key()).orElseThrow().id(),
                state.value(TYPE, "kind"),
                state.value(TYPE, "text"),
                state.value(TYPE, "who"),
                state.value(TYPE, "site"),
                Instant.ofEpochMilli(state.created()));
    }
}
