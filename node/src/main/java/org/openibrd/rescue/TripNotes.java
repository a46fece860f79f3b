package org.openibrd.rescue;

import java.util.Map;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.Trip;
import org.openibrd.text.Language;

/**
 * Release 1.0.0 does not know trips, but it shows any SAR note on the call sheet. So a trip has a copy in a note, which
 * later releases hide.
 */
public final class TripNotes {
    private static final String REGISTRATION = "registration";
    private static final String PREFIX = "trip-";

    private TripNotes() {}

    public static Ref ref(RegistrationKey registration, String tripId) {
        return new SarNoteKey(registration.hexId(), PREFIX + tripId).ref();
    }

    /** The key shows it, also once the note is erased. */
    public static boolean isCopy(Ref note) {
        return note.type().equals(SarNotes.TYPE) && note.key().contains("/" + PREFIX);
    }

    /** The key of the registration whose trip this note copies, or "" for a real note. */
    public static String registration(State note) {
        return note.value(SarNotes.TYPE, REGISTRATION);
    }

    public static void write(Transaction transaction, Actor by, String site, RegistrationKey registration, Trip trip) {
        String text = trip.describe(Language.EN).oneLine()
                + (trip.isLoan() ? ". Between these times, call the borrower first." : "");
        transaction.set(
                ref(registration, trip.id()),
                by.author(),
                "note",
                Map.of(
                        "kind",
                        "trip",
                        "text",
                        text,
                        "who",
                        by instanceof Actor.Owner ? "The owner" : by.name(),
                        "site",
                        site,
                        REGISTRATION,
                        registration.toString()));
    }

    public static void erase(Transaction transaction, Author author, RegistrationKey registration, String tripId) {
        Ref ref = ref(registration, tripId);
        if (transaction.get(ref).exists()) {
            transaction.erase(ref, author);
        }
    }
}
