package org.openibrd.owners;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.mail.Outbox;
import org.openibrd.registry.Registrations;
import org.openibrd.replication.FederationStatus;
import org.openibrd.replication.Peers;
import org.openibrd.sites.FirstCopy;
import org.openibrd.upkeep.retention.ClockGuard;

/**
 * The daily search for registrations that are due for confirmation or for a new battery, a page at a time. Only the acting master makes it,
 * once it has been so for a while and lacks no change, so that an owner is asked once and on fresh data. It waits
 * while the clock is in doubt, since by a wrong clock everyone may seem due. One thread calls it.
 */
public final class ConfirmationRound {
    private static final Duration SETTLING = Duration.ofMinutes(30);
    private static final Duration EVERY = Duration.ofDays(1);
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final Duration REST = Duration.ofMinutes(1);
    private static final int PAGE = 250;

    /** Reset links wait in the same queue, and must not stand behind thousands of reminders. */
    private static final int LONGEST_QUEUE = 100;

    /** Present while a round is under way, or asked for. */
    static final String CURSOR = "confirmation round after";

    static final String ENDED = "confirmation round ended";

    private final Database database;
    private final Ledger ledger;
    private final Peers peers;
    private final FirstCopy firstCopy;
    private final Outbox outbox;
    private final Confirmations confirmations;
    private final ExpiryReminders reminders;
    private @Nullable Instant leadingSince;

    public ConfirmationRound(
            Database database,
            Ledger ledger,
            Peers peers,
            FirstCopy firstCopy,
            Outbox outbox,
            Confirmations confirmations,
            ExpiryReminders reminders) {
        this.database = database;
        this.ledger = ledger;
        this.peers = peers;
        this.firstCopy = firstCopy;
        this.outbox = outbox;
        this.confirmations = confirmations;
        this.reminders = reminders;
    }

    /** Does the next page, if it is this site's turn. Returns how long to rest. */
    public Duration step() {
        Instant now = ledger.clock().instant();
        Optional<String> cursor = SiteState.get(database, CURSOR);
        if (!isOurTurn(now) || (cursor.isEmpty() && endedLately(now))) {
            return REST;
        }
        if (outbox.congestion() > LONGEST_QUEUE) {
            return PAUSE.multipliedBy(5);
        }
        List<State> page = ledger.readablePage(Registrations.TYPE, cursor.orElse(""), PAGE);
        confirmations.request(page);
        reminders.send(page);
        database.update(handle -> {
            if (page.size() == PAGE) {
                SiteState.put(handle, CURSOR, page.getLast().key());
            } else {
                SiteState.remove(handle, CURSOR);
                SiteState.put(handle, ENDED, now.toString());
            }
        });
        return PAUSE;
    }

    private boolean isOurTurn(Instant now) {
        FederationStatus view = FederationStatus.of(ledger, peers);
        List<FederationStatus.Row> reachable =
                view.peers().stream().filter(FederationStatus.Row::reachable).toList();
        // A site that is cut off takes itself for the master, while the others have one of their own.
        boolean cutOff = reachable.isEmpty() && !view.peers().isEmpty();
        if (cutOff || !view.master().equals(view.site()) || !firstCopy.isComplete()) {
            leadingSince = null;
            return false;
        }
        if (leadingSince == null || leadingSince.isAfter(now)) {
            leadingSince = now;
        }
        return !now.isBefore(leadingSince.plus(SETTLING))
                && reachable.stream().allMatch(row -> row.behind() == 0)
                && !ClockGuard.isInDoubt(database, ledger.clock(), view);
    }

    private boolean endedLately(Instant now) {
        return database.read(handle -> SiteState.get(handle, ENDED))
                .filter(ended ->
                        Duration.between(Instant.parse(ended), now).abs().compareTo(EVERY) < 0)
                .isPresent();
    }
}
