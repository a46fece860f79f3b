package org.openibrd.upkeep.retention;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.ChangeQueries;
import org.openibrd.replication.FederationStatus;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Says whether this site's clock is fit to archive and erase by. The site notes the time as it passes, and stops noting
 * it after a jump, so the doubt lasts until the clock is put right or an administrator vouches for it.
 */
public final class ClockGuard {
    private static final Logger LOG = LoggerFactory.getLogger(ClockGuard.class);
    private static final String TRUSTED = "clock trusted at";
    private static final Duration JUMP = Duration.ofDays(30);
    private static final Duration NOTE_EVERY = Duration.ofHours(1);
    private static final Duration SKEW = Duration.ofMinutes(2);

    private final Database database;
    private final InstantSource clock;
    private final Journal journal;

    public ClockGuard(Database database, InstantSource clock, Journal journal) {
        this.database = database;
        this.clock = clock;
        this.journal = journal;
    }

    public static boolean disagrees(FederationStatus.Row peer) {
        return peer.reachable() && Math.abs(peer.peer().clockAhead()) > SKEW.toMillis();
    }

    /** True while either of the clock's alarms stands. */
    public static boolean isInDoubt(Database database, InstantSource clock, FederationStatus view) {
        return isApart(trusted(database, clock), clock.instant(), JUMP)
                || view.peers().stream().anyMatch(ClockGuard::disagrees);
    }

    /** Starts the record of time, before the site can make a change by a wrong clock. A full disk only puts it off. */
    public void begin() {
        try {
            if (noted(database).isEmpty()) {
                note(trusted(database, clock));
            }
        } catch (RefusedException e) {
            LOG.warn("The time could not be noted: {}", e.getMessage());
        }
    }

    /** The last time that was trusted, if the clock has jumped since. */
    public Optional<Instant> jumpedFrom() {
        return Optional.of(trusted(database, clock)).filter(trusted -> isApart(trusted, clock.instant(), JUMP));
    }

    /** Notes that time has passed, and returns it if it can be trusted. Ages are reckoned from this one reading. */
    Optional<Instant> trustedNow(FederationStatus view) {
        Instant now = clock.instant();
        Instant trusted = trusted(database, clock);
        if (isApart(trusted, now, JUMP)) {
            return Optional.empty();
        }
        if (isApart(trusted, now, NOTE_EVERY)) {
            note(now);
        }
        return view.peers().stream().anyMatch(ClockGuard::disagrees) ? Optional.empty() : Optional.of(now);
    }

    /** Takes the administrator's word for today's date, which must be the clock's. */
    public void confirm(Actor by, String today) {
        by.require(Permission.CONFIRM_CLOCK);
        Instant now = clock.instant();
        String shown = LocalDate.ofInstant(now, ZoneOffset.UTC).toString();
        if (!shown.equals(today.strip())) {
            throw RefusedException.invalid("By this site's clock, today is " + shown
                    + " in UTC. If that is wrong, set the " + "machine's clock. If it is right, give that date.");
        }
        note(now);
        journal.access(by.name(), by.address(), "confirmed the clock");
    }

    /** A site that has never noted the time goes by the last change that it holds. */
    private static Instant trusted(Database database, InstantSource clock) {
        return noted(database)
                .or(() -> database.read(ChangeQueries::lastMadeAt))
                .orElseGet(clock::instant);
    }

    private static Optional<Instant> noted(Database database) {
        return SiteState.get(database, TRUSTED).map(Instant::parse);
    }

    private void note(Instant now) {
        database.update(handle -> SiteState.put(handle, TRUSTED, now.toString()));
    }

    private static boolean isApart(Instant one, Instant other, Duration limit) {
        return Duration.between(one, other).abs().compareTo(limit) > 0;
    }
}
