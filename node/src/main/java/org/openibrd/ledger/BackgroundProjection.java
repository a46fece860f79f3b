package org.openibrd.ledger;

import java.util.List;
import java.util.function.BiConsumer;
import org.jdbi.v3.core.Handle;

/**
 * A projection that a site can serve without, so that a large one is built while the site runs. What reads its tables must
 * allow for that: see {@link Ledger#isBuilt}.
 */
public interface BackgroundProjection extends Projection {
    /** The editions whose rows can serve while this one is built. They count as built until it is. */
    default List<String> earlierEditions() {
        return List.of();
    }

    /** As {@link #prepare}, for a page of a build. It may leave to {@link #finishBuild} what is cheaper to do once. */
    default BiConsumer<Handle, List<Stored>> prepareForBuild(List<State> states) {
        return prepare(states);
    }

    /** Runs in the transaction of a build's last page. */
    void finishBuild(Handle handle);
}
