package org.openibrd.upkeep.retention;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.openibrd.accounts.Lockouts;
import org.openibrd.config.Config;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.replication.FederationStatus;
import org.openibrd.replication.Peers;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Sites;
import org.openibrd.text.RefusedException;

/** All that a site does by age, a little at a time, and none of it while its clock is in doubt. */
public final class Retention {
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final Duration REST = Duration.ofMinutes(10);

    private final Config config;
    private final Database database;
    private final Ledger ledger;
    private final ClockGuard clockGuard;
    private final Supplier<FederationStatus> federation;
    private final FirstCopy firstCopy;
    private final ArchivalRound round;
    private final TripRound trips;
    private final LogArchive logs;

    public Retention(
            Config config, Database database, Ledger ledger, Peers peers, FirstCopy firstCopy, ClockGuard clockGuard) {
        this.config = config;
        this.database = database;
        this.ledger = ledger;
        this.clockGuard = clockGuard;
        this.federation = () -> FederationStatus.of(ledger, peers);
        this.firstCopy = firstCopy;
        this.round = new ArchivalRound(config, database, ledger);
        this.trips = new TripRound(ledger);
        this.logs = new LogArchive(database, config.home());
    }

    /** Returns how long to rest. */
    public Duration step() {
        FederationStatus view = federation.get();
        Optional<Instant> now = clockGuard.trustedNow(view);
        if (now.isEmpty() || !firstCopy.isComplete()) {
            return REST;
        }
        Instant founded = founded();
        boolean moreRecords = round.step(now.get(), founded, view);
        boolean moreTrips = trips.step(now.get());
        boolean moreLogs = tidyLogs(now.get(), founded);
        return moreRecords || moreTrips || moreLogs ? PAUSE : REST;
    }

    /** The day before the federation was set up. What is dated before it was dated by a wrong clock, and has no known age. */
    private Instant founded() {
        return Instant.ofEpochMilli(ledger.all(Sites.TYPE).stream()
                        .mapToLong(State::created)
                        .min()
                        .orElseThrow())
                .minus(Duration.ofDays(1));
    }

    private boolean tidyLogs(Instant now, Instant founded) {
        Instant cutOff = now.minus(config.get(Settings.RETENTION_LOGS));
        // A lock-out stays until someone lifts it.
        database.update(handle -> handle.execute(
                "DELETE FROM sign_in_failure WHERE last_at < ? AND failures < ?",
                cutOff.toEpochMilli(),
                Lockouts.LIMIT));
        try {
            logs.prune(now, founded);
            return logs.moveSome(cutOff);
        } catch (IOException e) {
            throw RefusedException.unavailable(
                    "Old logs cannot be moved to the home's archive folder, and stay in the database. "
                            + "Check the folder's permissions and the free space.",
                    e);
        }
    }
}
