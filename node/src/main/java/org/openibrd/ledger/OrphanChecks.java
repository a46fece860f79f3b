package org.openibrd.ledger;

import java.util.List;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.SiteState;

/**
 * The stored list of children that may have lost their parent: it has been erased, or they have been written since they
 * were last checked. As a projection it also lists, once, the children that a site stored before it knew their type.
 *
 * <p>They are not erased in the transaction that receives a change. The site that erased the parent has usually erased
 * them too, and every site that took the first batch would do that again.
 */
record OrphanChecks(String childType, Parent parent) implements Projection {
    private static final String PREFIX = "orphan check:";
    private static final String AFTER_PREFIX = "orphan check;";

    /** The objects of a type whose keys start with a prefix. */
    record Siblings(String type, String prefix) {
        private String text() {
            return type + "\n" + prefix;
        }
    }

    @Override
    public String edition() {
        return childType + " of " + parent.type();
    }

    @Override
    public void update(Handle handle, List<Stored> objects) {
        objects.stream()
                .map(Stored::state)
                .filter(State::exists)
                .map(child -> new Siblings(childType, parent.prefixOfSiblings(child.key())))
                .distinct()
                .forEach(siblings -> add(handle, siblings));
    }

    static void add(Handle handle, Siblings siblings) {
        SiteState.put(handle, PREFIX + siblings.text(), siblings.text());
    }

    static void remove(Handle handle, Siblings siblings) {
        SiteState.remove(handle, PREFIX + siblings.text());
    }

    static List<Siblings> first(Handle handle, int limit) {
        return handle.select(
                        "SELECT value FROM site_state WHERE name > ? AND name < ? ORDER BY name LIMIT ?",
                        PREFIX,
                        AFTER_PREFIX,
                        limit)
                .mapTo(String.class)
                .map(value -> value.split("\n", 2))
                .map(parts -> new Siblings(parts[0], parts[1]))
                .list();
    }
}
