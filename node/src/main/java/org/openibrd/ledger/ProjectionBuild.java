package org.openibrd.ledger;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Savepoints;
import org.openibrd.db.SiteState;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The filling of one edition of a projection that a site cannot serve without. Each page commits with the place that it
 * reached, so a build that is killed goes on from there. A change made meanwhile writes its own rows, as it always does.
 */
record ProjectionBuild(Ledger ledger, String type, Projection projection) {
    private static final Logger LOG = LoggerFactory.getLogger(ProjectionBuild.class);
    private static final String PREFIX = "projection ";
    private static final String UNINDEXED = "It could not be indexed here, so searches and lists may lack it. "
            + "If a retry fails, run 'ibrd sync verify --repair'.";
    /** Other writers wait for a page. */
    private static final int PAGE = 500;

    static boolean isBuilt(Handle handle, String edition) {
        return SiteState.get(handle, name(edition)).isPresent();
    }

    /** Of every projection, that it is built and how far. */
    static void forgetAll(Handle handle) {
        handle.select("SELECT name FROM site_state WHERE name LIKE ?", PREFIX + "%")
                .mapTo(String.class)
                .list()
                .forEach(name -> SiteState.remove(handle, name));
    }

    /** The name in {@link SiteState} of a fact about builds. */
    static String name(String fact) {
        return PREFIX + fact;
    }

    boolean isDone(Handle handle) {
        return isBuilt(handle, projection.edition());
    }

    void nextPage(Handle handle) {
        // Another process may have finished while this one waited to write.
        if (isDone(handle)) {
            return;
        }
        String cursor = name(projection.edition() + " after");
        List<ObjectTable.Row> page =
                ObjectTable.page(handle, type, SiteState.get(handle, cursor).orElse(""), PAGE);
        index(handle, page);
        if (page.size() == PAGE) {
            SiteState.put(handle, cursor, page.getLast().ref().key());
        } else {
            SiteState.remove(handle, cursor);
            SiteState.put(handle, name(projection.edition()), "built");
        }
    }

    /** An object that cannot be read or indexed goes into quarantine, where it raises an alarm and holds up no other. */
    void index(Handle handle, List<ObjectTable.Row> rows) {
        Savepoints.bisect(
                handle,
                rows,
                some -> projection.update(
                        handle, some.stream().map(ObjectTable.Row::decode).toList()),
                (row, failure) -> {
                    LOG.warn(
                            "The {} {} cannot be indexed, and is quarantined",
                            type,
                            row.ref().key(),
                            failure);
                    Quarantine.addObject(handle, row.id(), ledger.now(), UNINDEXED);
                });
    }
}
