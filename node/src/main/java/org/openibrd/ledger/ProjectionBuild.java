package org.openibrd.ledger;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.SiteState;

/**
 * The filling of one edition of a projection. Each page commits with the place that it reached, so a build that is killed
 * goes on from there. A change made meanwhile writes its own rows, as it always does.
 */
record ProjectionBuild(String type, Projection projection) {
    /** Other writers wait for a page. */
    private static final int PAGE = 500;

    static boolean isBuilt(Handle handle, String edition) {
        return SiteState.get(handle, name(edition)).isPresent();
    }

    boolean isDone(Handle handle) {
        return isBuilt(handle, projection.edition());
    }

    /** True if the build is under way, and an earlier edition's rows serve until it ends. */
    boolean canWait(Handle handle) {
        return SiteState.get(handle, cursor()).isPresent()
                && projection.earlierEditions().stream().anyMatch(edition -> isBuilt(handle, edition));
    }

    void nextPage(Handle handle) {
        // Another process may have finished while this one waited to write.
        if (isDone(handle)) {
            return;
        }
        List<Stored> page =
                ObjectTable.page(handle, type, SiteState.get(handle, cursor()).orElse(""), PAGE);
        if (!page.isEmpty()) {
            projection.update(handle, page);
        }
        if (page.size() == PAGE) {
            SiteState.put(handle, cursor(), page.getLast().state().key());
        } else {
            SiteState.remove(handle, cursor());
            projection.earlierEditions().forEach(edition -> SiteState.remove(handle, name(edition)));
            SiteState.put(handle, name(projection.edition()), "built");
        }
    }

    private String cursor() {
        return name(projection.edition()) + " after";
    }

    private static String name(String edition) {
        return "projection " + edition;
    }
}
