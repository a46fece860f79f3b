package org.openibrd.ledger;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.SiteState;

/**
 * The filling of one edition of a projection that a site cannot serve without. Each page commits with the place that it
 * reached, so a build that is killed goes on from there. A change made meanwhile writes its own rows, as it always does.
 */
record ProjectionBuild(String type, Projection projection) {
    private static final String PREFIX = "projection ";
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
        List<Stored> page =
                ObjectTable.page(handle, type, SiteState.get(handle, cursor).orElse(""), PAGE);
        if (!page.isEmpty()) {
            projection.update(handle, page);
        }
        if (page.size() == PAGE) {
            SiteState.put(handle, cursor, page.getLast().state().key());
        } else {
            SiteState.remove(handle, cursor);
            SiteState.put(handle, name(projection.edition()), "built");
        }
    }
}
