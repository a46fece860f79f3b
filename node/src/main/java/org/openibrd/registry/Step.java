package org.openibrd.registry;

import java.util.Map;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.State;

/**
 * A change to a registration, and the values that it left.
 *
 * @param at in milliseconds, by its author's clock
 */
record Step(long id, long at, String who, String action, Map<Field, String> values) {
    static final String UPLOAD = "upload";

    /** The action of a change of name that staff have said is no change of owner. */
    static final String RENAME = "rename";

    /** The action of a sign-in that makes a secret's hash stronger. */
    static final String REHASH = "rehash";

    static Step of(Change change, State after) {
        return new Step(
                change.id(),
                change.at().toEpochMilli(),
                change.author().who(),
                change.action(),
                Registrations.stored(after));
    }

    String get(Field field) {
        return values.getOrDefault(field, "");
    }

    boolean isByOwner() {
        return History.isOwner(who);
    }

    boolean isBy(Actor actor) {
        return who.equalsIgnoreCase(actor.name());
    }

    boolean is(String wanted) {
        return action.equals(wanted);
    }

    @Override
    public String toString() {
        return "Step " + id;
    }
}
