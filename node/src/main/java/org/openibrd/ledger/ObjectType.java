package org.openibrd.ledger;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.openibrd.text.PlainText;

/**
 * One entry of the {@link ObjectTypes catalogue}: how the objects of a type are merged, shown, indexed and erased.
 *
 * @param name as it is stored and sent, so it never changes
 * @param label how the audit trail shows an object, from its key
 * @param follower keeps local tables about the objects' histories, in the transaction of each change
 */
public record ObjectType(
        String name,
        Merge merge,
        Function<String, Label> label,
        List<Projection> indexes,
        Erasure erasure,
        Optional<Parent> parent,
        BiConsumer<Handle, List<ObjectUpdate>> follower) {
    /**
     * How a change divides its fields into groups. The groups travel with the change, so a site merges a type correctly
     * without knowing it.
     */
    public enum Merge {
        /** Concurrent edits of different groups are all kept. A field is a group, unless its writer groups it. */
        BY_GROUP,
        /** All fields are one group, named as the type, so two versions are never mixed. */
        AS_ONE
    }

    public enum Erasure {
        /** It is disabled or emptied instead. An erasure that another site sends still applies. */
        NEVER,
        ON_REQUEST,
        /** On request, and when it is as old as the oldest log lines that are kept. */
        WITH_OLD_LOGS
    }

    /** A short text, and the path of a page about the object if there is one. */
    public record Label(String text, Optional<String> link) {}

    private static final int LONGEST_LABEL = 24;

    public ObjectType {
        indexes = List.copyOf(indexes);
    }

    /** A type that is shown by its key, and has no index and no parent. */
    public static ObjectType of(String name, Merge merge, Erasure erasure) {
        return new ObjectType(
                name,
                merge,
                key -> new Label(PlainText.line(key, LONGEST_LABEL), Optional.empty()),
                List.of(),
                erasure,
                Optional.empty(),
                (handle, updates) -> {});
    }

    public ObjectType shownAs(Function<String, Label> newLabel) {
        return new ObjectType(name, merge, newLabel, indexes, erasure, parent, follower);
    }

    public ObjectType indexedBy(Projection... newIndexes) {
        return new ObjectType(name, merge, label, List.of(newIndexes), erasure, parent, follower);
    }

    public ObjectType childOf(Parent newParent) {
        return new ObjectType(name, merge, label, indexes, erasure, Optional.of(newParent), follower);
    }

    public ObjectType followedBy(BiConsumer<Handle, List<ObjectUpdate>> newFollower) {
        return new ObjectType(name, merge, label, indexes, erasure, parent, newFollower);
    }
}
