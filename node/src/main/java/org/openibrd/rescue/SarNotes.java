package org.openibrd.rescue;

import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Access;
import org.openibrd.registry.Registration;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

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
        return newestFirst(ledger.startingWith(TYPE, SarNoteKey.prefix(registration.hexId())));
    }

    /** Reads stored notes. The caller decides who may see them. */
    public static List<SarNote> newestFirst(List<State> notes) {
        return notes.stream()
                .filter(note -> TripNotes.registration(note).isEmpty())
                .map(SarNotes::read)
                .sorted(Comparator.comparing(SarNote::at).reversed().thenComparing(SarNote::text))
                .toList();
    }

    /**
     * Stores a note of another federation with its author and date. Its key follows from its content, so that it is stored
     * only once, and stays withdrawn once it is.
     */
    public static void restore(Transaction transaction, Actor by, HexId beacon, SarNote note) {
        if (note.text().isEmpty()) {
            throw RefusedException.invalid("A note needs a text.");
        }
        String at = note.at().toString();
        String id = Tokens.sha256(String.join("\n", at, note.who(), note.kindCode(), note.text()));
        Ref ref = new SarNoteKey(beacon, id.substring(0, 12)).ref();
        List<State> stored = transaction.startingWith(TYPE, List.of(SarNoteKey.prefix(beacon)));
        if (transaction.get(ref).erased()
                || stored.stream()
                        .filter(State::exists)
                        .map(SarNotes::read)
                        .anyMatch(held ->
                                held.at().equals(note.at()) && held.text().equals(note.text()))) {
            return;
        }
        transaction.set(
                ref,
                by.author(),
                "note",
                Map.of("kind", note.kindCode(), "text", note.text(), "who", note.who(), "site", note.site(), "at", at));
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
                writtenAt(state));
    }

    /** Only a note that was moved from another federation says when it was written. */
    private static Instant writtenAt(State state) {
        String at = state.value(TYPE, "at");
        try {
            return at.isEmpty() ? Instant.ofEpochMilli(state.created()) : Instant.parse(at);
        } catch (DateTimeParseException e) {
            return Instant.ofEpochMilli(state.created());
        }
    }
}
