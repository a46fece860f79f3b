package org.openibrd.owners;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.replication.Peers;
import org.openibrd.text.RefusedException;

/** What an administrator sees of the {@link ConfirmationRound}, and may ask of it. */
public final class ConfirmationRuns {
    /** The last end is this site's own. A run is pending if it has begun, or has been asked for, and has not ended. */
    public record Status(String master, boolean here, Optional<Instant> lastEnded, boolean pending) {}

    /** {@code next} is the key to go on after, or "" if the last registration has been read. */
    public record Preview(List<Registration> due, int read, String next) {}

    private static final int PAGE = 500;
    private static final int MOST_SHOWN = 100;
    private static final int MOST_READ = 20_000;

    private final Database database;
    private final Ledger ledger;
    private final Peers peers;
    private final Journal journal;
    private final Confirmations confirmations;

    public ConfirmationRuns(
            Database database, Ledger ledger, Peers peers, Journal journal, Confirmations confirmations) {
        this.database = database;
        this.ledger = ledger;
        this.peers = peers;
        this.journal = journal;
        this.confirmations = confirmations;
    }

    public Status status() {
        String master = peers.master();
        return new Status(
                master,
                master.equals(ledger.site()),
                SiteState.get(database, ConfirmationRound.ENDED).map(Instant::parse),
                SiteState.get(database, ConfirmationRound.CURSOR).isPresent());
    }

    /** Spares the wait for the next day. Whatever else holds the round back still does. */
    public void start(Actor by) {
        by.require(Permission.ADMINISTER_RECORDS);
        Status status = status();
        if (!status.here()) {
            throw RefusedException.invalid(
                    "Only the acting master sends the requests. Start the run at site " + status.master() + ".");
        }
        if (!status.pending()) {
            database.update(handle -> SiteState.put(handle, ConfirmationRound.CURSOR, ""));
            journal.access(by.name(), by.address(), "started the confirmation run");
        }
    }

    /** Those after this key whom a run would ask now. It reads a bounded part of the registry, and changes nothing. */
    public Preview preview(Actor by, String after) {
        by.require(Permission.ADMINISTER_RECORDS);
        Instant horizon = confirmations.horizon();
        List<Registration> due = new ArrayList<>();
        int read = 0;
        String last = after;
        List<State> page;
        do {
            page = ledger.readablePage(Registrations.TYPE, last, PAGE);
            for (State state : page) {
                if (due.size() == MOST_SHOWN || read == MOST_READ) {
                    return new Preview(due, read, last);
                }
                if (confirmations.isDue(state, horizon)) {
                    due.add(Registrations.read(state).orElseThrow());
                }
                read++;
                last = state.key();
            }
        } while (page.size() == PAGE);
        return new Preview(due, read, "");
    }
}
