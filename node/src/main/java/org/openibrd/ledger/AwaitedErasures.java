package org.openibrd.ledger;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.SiteState;

/**
 * Objects of which this site has been sent an emptied change, but not yet the erasure that emptied it.
 *
 * <p>The erasure nearly always follows in the next batch. But if its only copy is lost first, some sites would hold the
 * change with its values and some without, under the same version vector, for ever. So a site that has caught up and is still
 * waiting erases the object itself.
 */
final class AwaitedErasures {
    private static final String PREFIX = "erasure awaited:";
    private static final String AFTER_PREFIX = "erasure awaited;";

    private AwaitedErasures() {}

    static void add(Handle handle, Stored object) {
        Ref ref = object.state().ref();
        SiteState.put(handle, PREFIX + object.id(), ref.type() + "\n" + ref.key());
    }

    static void remove(Handle handle, Stored object) {
        SiteState.remove(handle, PREFIX + object.id());
    }

    static List<Long> objectIds(Handle handle) {
        return handle.select("SELECT name FROM site_state WHERE name > ? AND name < ?", PREFIX, AFTER_PREFIX)
                .mapTo(String.class)
                .map(name -> Long.valueOf(name.substring(PREFIX.length())))
                .list();
    }

    static List<Ref> list(Handle handle) {
        return handle.select(
                        "SELECT value FROM site_state WHERE name > ? AND name < ? ORDER BY name", PREFIX, AFTER_PREFIX)
                .mapTo(String.class)
                .map(value -> value.split("\n", 2))
                .map(parts -> new Ref(parts[0], parts[1]))
                .list();
    }
}
