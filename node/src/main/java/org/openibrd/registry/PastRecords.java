package org.openibrd.registry;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.Ledger;

/** What registrations used to say (D.001 5.1). Reading the past is a query like any other, and is logged as one. */
public final class PastRecords {
    private final Ledger ledger;
    private final History history;
    private final Journal journal;

    public PastRecords(Ledger ledger, History history, Journal journal) {
        this.ledger = ledger;
        this.history = history;
        this.journal = journal;
    }

    /** The newest first. */
    public List<History.Revision> revisions(Actor by, RegistrationKey key) {
        return logged(by, "history", key.toString(), () -> history.of(by, key).reversed(), revisions -> 1);
    }

    public Optional<Registration> at(Actor by, RegistrationKey key, Instant moment) {
        return logged(
                by,
                "past record",
                key + " at " + moment,
                () -> history.at(by, key, moment),
                found -> found.isPresent() ? 1 : 0);
    }

    /** Every registration that the beacon has had, closed ones too, the newest first. */
    public List<Registration> of(Actor by, HexId id) {
        by.require(Permission.ADMINISTER_RECORDS);
        return logged(
                by,
                "all registrations",
                id.digits(),
                () -> ledger.startingWith(Registrations.TYPE, Registrations.prefix(id)).stream()
                        .flatMap(state -> Leftovers.read(ledger, state).stream())
                        .sorted(Comparator.comparing(Registration::created).reversed())
                        .toList(),
                List::size);
    }

    private <T> T logged(Actor by, String event, String detail, Supplier<T> query, Function<T, Integer> count) {
        long start = System.nanoTime();
        T found = query.get();
        journal.add(
                Entry.Kind.QUERY,
                by.name(),
                by.address(),
                event,
                detail,
                count.apply(found),
                Duration.ofNanos(System.nanoTime() - start));
        return found;
    }
}
