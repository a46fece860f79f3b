package org.openibrd.upkeep.retention;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.feedback.FeedbackBox;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.ObjectType;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.ledger.Version;
import org.openibrd.registry.Field;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.replication.FederationStatus;

/**
 * The daily search for registrations to archive or to erase by age (D.004 4.4.4.4 j), a page at a time. Only the acting
 * master makes it, when it lacks no change. Any edit undoes archiving, but nothing undoes erasing, so that waits until
 * every site is in touch: a silent one may hold the owner's confirmation.
 */
public final class ArchivalRound {
    private static final int PAGE = 250;
    private static final Duration EVERY = Duration.ofDays(1);
    private static final String CURSOR = "archival round after";
    private static final String ENDED = "archival round ended";

    private final Config config;
    private final Database database;
    private final Ledger ledger;

    public ArchivalRound(Config config, Database database, Ledger ledger) {
        this.config = config;
        this.database = database;
        this.ledger = ledger;
    }

    /** Does the next page, if one is due and it is this site's turn. True if there are more. */
    boolean step(Instant now, Instant founded, FederationStatus view) {
        if (!isOurTurn(view) || endedLately(now)) {
            return false;
        }
        boolean mayErase = view.peers().stream().allMatch(FederationStatus.Row::reachable);
        String after = database.read(handle -> SiteState.get(handle, CURSOR)).orElse("");
        List<State> page = ledger.readablePage(Registrations.TYPE, after, PAGE);
        List<State> due = page.stream()
                .filter(state -> isIdle(state, founded, now) || (mayErase && hasExpired(state, now)))
                .toList();
        boolean more = page.size() == PAGE;
        ledger.update(transaction -> {
            // Each is read again, since its owner may have just confirmed it.
            due.forEach(state -> retire(transaction, transaction.get(state.ref()), founded, now));
            SiteState.put(transaction.handle(), CURSOR, more ? page.getLast().key() : "");
            if (!more) {
                SiteState.put(transaction.handle(), ENDED, now.toString());
            }
        });
        if (!more) {
            ledger.types().all().stream()
                    .filter(type -> type.erasure() == ObjectType.Erasure.WITH_OLD_LOGS)
                    .forEach(type -> eraseOlder(type.name(), founded, now));
            if (mayErase) {
                new FeedbackBox(ledger).eraseDealtWith(founded, now.minus(config.get(Settings.RETENTION_LOGS)));
            }
        }
        return more;
    }

    private void retire(Transaction transaction, State state, Instant founded, Instant now) {
        Registrations.read(state).ifPresent(registration -> {
            if (isIdle(state, founded, now)) {
                RegistrationWriter.noteBySystem(
                        transaction,
                        state,
                        Map.of(Field.ARCHIVED_AS_OF, registration.idleSince().toString()),
                        "archive");
            } else if (hasExpired(state, now)) {
                Erasures.erase(transaction, Author.SYSTEM, registration.hexId(), List.of(state.key()));
            }
        });
    }

    private boolean isIdle(State state, Instant founded, Instant now) {
        Instant limit = now.minus(config.get(Settings.RETENTION_IDLE));
        return Registrations.read(state)
                .filter(one -> !one.isArchived()
                        && one.idleSince().isBefore(limit)
                        && one.idleSince().isAfter(founded))
                .isPresent();
    }

    /** Counted from the archiving, so a record that was dated by a slow clock still gets its full time. */
    private boolean hasExpired(State state, Instant now) {
        Instant limit = now.minus(config.get(Settings.RETENTION_ARCHIVE));
        List<Version> archivings = state.group(Field.ARCHIVED_AS_OF.group()).versions();
        return !archivings.isEmpty()
                && archivings.getFirst().timestamp().time() < limit.toEpochMilli()
                && Registrations.read(state)
                        .filter(one -> one.isArchived()
                                && one.idleSince()
                                        .plus(config.get(Settings.RETENTION_IDLE))
                                        .isBefore(limit))
                        .isPresent();
    }

    private void eraseOlder(String type, Instant founded, Instant now) {
        long limit = now.minus(config.get(Settings.RETENTION_LOGS)).toEpochMilli();
        List<Ref> old = ledger.all(type).stream()
                .filter(state -> state.created() < limit && state.created() > founded.toEpochMilli())
                .map(State::ref)
                .toList();
        if (!old.isEmpty()) {
            ledger.update(transaction -> old.stream()
                    .filter(ref -> transaction.get(ref).exists())
                    .forEach(ref -> transaction.erase(ref, Author.SYSTEM)));
        }
    }

    /** A site that is cut off takes itself for the master, and has no clock to check its own against. */
    private static boolean isOurTurn(FederationStatus view) {
        return view.master().equals(view.site())
                && (view.peers().isEmpty() || view.peers().stream().anyMatch(FederationStatus.Row::reachable))
                && view.peers().stream().noneMatch(peer -> peer.reachable() && peer.behind() > 0);
    }

    private boolean endedLately(Instant now) {
        Optional<Instant> ended =
                database.read(handle -> SiteState.get(handle, ENDED)).map(Instant::parse);
        return ended.isPresent()
                && ended.get().isAfter(now.minus(EVERY))
                && !ended.get().isAfter(now);
    }
}
