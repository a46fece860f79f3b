package org.openibrd.ledger;

import java.util.List;
import org.jdbi.v3.core.Handle;

/**
 * A projection that a site can serve without, so that a large one is built while the site runs. What reads its tables must
 * allow for that: see {@link Ledger#isBuilt}.
 */
public interface BackgroundProjection extends Projection {
    /** The rows of one page of a build. It may leave to {@link #finishBuild} what is cheaper to do once. */
    interface Page {
        /** Does what needs no database. Keep only the result: a page of objects is much work for the garbage collector. */
        void add(Stored object);

        /** As {@link Projection#update} for the objects that were added. Another thread calls it. */
        void store(Handle handle);
    }

    /** The editions whose rows can serve while this one is built. They count as built until it is. */
    default List<String> earlierEditions() {
        return List.of();
    }

    Page newPage();

    /** Runs in the transaction of a build's last page. */
    void finishBuild(Handle handle);
}
