package org.openibrd.ledger;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jdbi.v3.core.Handle;

/**
 * Tables derived from the objects of one {@link ObjectType}, for finding them. They are written in the transaction of
 * the change, and can always be rebuilt from the objects.
 */
public interface Projection {
    /** A name for what the tables hold. They are rebuilt whenever it is new to the database, so change it with them. */
    String edition();

    /** Makes the rows match these objects, which may be erased or incomplete, and may have no rows yet. */
    void update(Handle handle, List<Stored> objects);

    /**
     * As {@link #update}, in two steps: what needs no database is done now. The rest takes the same states, with ids.
     *
     * @param unusedPrefixes no key of the type started with any of these until now. It may leave some or all out
     */
    default BiConsumer<Handle, List<Stored>> prepare(List<State> states, Set<String> unusedPrefixes) {
        return this::update;
    }

    /** True if {@link #updateMinor} is enough for this edit, in place of {@link #update}. It must be cheap to tell. */
    default boolean isMinor(Edit edit) {
        return false;
    }

    /** Follows minor edits, given by their objects' ids. Any rows of those objects match the states before. */
    default void updateMinor(Handle handle, Map<Long, Edit> edits) {}
}
