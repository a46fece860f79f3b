package org.openibrd.sites;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Transaction;
import org.openibrd.text.RefusedException;

/**
 * What this site knows of its place in the federation that its own list of sites cannot say. A removed site is never sent
 * its removal, and a site that was restored from an old backup does not know who has joined since.
 *
 * <p>Any threads may use it at once. The state is in the database, so a site's processes and commands agree.
 */
public final class Membership {
    /** What a member tells a removed site. Release 1.0.0 sends the same sentence, so it must not change. */
    public static final String REMOVED = "This site has been removed from the federation.";

    private static final String REMOVED_BY = "removed by";
    private static final String UNKNOWN_CALLER = "unknown caller at";
    private static final Duration BETWEEN_WRITES = Duration.ofMinutes(1);

    private final Database database;
    private final Sites sites;
    private final InstantSource clock;

    public Membership(Database database, Sites sites, InstantSource clock) {
        this.database = database;
        this.sites = sites;
        this.clock = clock;
    }

    /** A member's word counts only while it is a member, so a site that lies is silenced by removing it. */
    public boolean isRemoved() {
        return SiteState.get(database, REMOVED_BY).flatMap(sites::named).isPresent();
    }

    public void requireMember() {
        if (isRemoved()) {
            throw removed();
        }
    }

    /** The ledger's check of each write. The list of sites stays open, so that a site that lies can be removed. */
    public static void requireMayWrite(Transaction transaction, String type) {
        if (!type.equals(Sites.TYPE)
                && transaction
                        .siteState(REMOVED_BY)
                        .filter(member -> Sites.isMember(transaction, member))
                        .isPresent()) {
            throw removed();
        }
    }

    /** The member has answered a call with {@link #REMOVED}. */
    public void refusedBy(String member) {
        database.update(handle -> SiteState.put(handle, REMOVED_BY, member));
    }

    /** Only the member that told of the removal can take it back: another may not have heard of it yet. */
    public void acceptedBy(String member) {
        if (SiteState.get(database, REMOVED_BY).equals(Optional.of(member))) {
            database.update(handle -> SiteState.remove(handle, REMOVED_BY));
        }
    }

    /** An unknown key has called the sync port. That matters only to a site that thinks it is alone. */
    public void unknownSiteCalled() {
        Instant now = clock.instant();
        if (sites.others().isEmpty()
                && lastUnknownCall()
                        .filter(last -> Duration.between(last, now).abs().compareTo(BETWEEN_WRITES) < 0)
                        .isEmpty()) {
            database.update(handle -> SiteState.put(handle, UNKNOWN_CALLER, now.toString()));
        }
    }

    public Optional<Instant> lastUnknownCall() {
        return SiteState.get(database, UNKNOWN_CALLER).map(Instant::parse);
    }

    private static RefusedException removed() {
        return RefusedException.unavailable(
                REMOVED + " A change made here would reach nobody. Use another site: /sites lists them.");
    }
}
