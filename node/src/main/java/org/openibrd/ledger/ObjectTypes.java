package org.openibrd.ledger;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The catalogue of the object types that a site knows. A type that is not in it, such as one of a later release, is
 * still stored, merged, passed on, and erased when its erasure arrives.
 *
 * <p>Every type is backed up, known or not, and no entry can say otherwise: a restored log must have no gaps.
 */
public final class ObjectTypes {
    private final Map<String, ObjectType> byName = new LinkedHashMap<>();

    /** A parent comes before its children. */
    public ObjectTypes(ObjectType... types) {
        for (ObjectType type : types) {
            if (type.parent()
                    .filter(parent -> !byName.containsKey(parent.type()))
                    .isPresent()) {
                throw new IllegalArgumentException("The parent of " + type.name() + " must be declared before it");
            }
            if (type.parent().isPresent() && type.erasure() == ObjectType.Erasure.NEVER) {
                throw new IllegalArgumentException("A " + type.name() + " has a parent, so it must be erasable");
            }
            if (byName.put(type.name(), type) != null) {
                throw new IllegalArgumentException("The type " + type.name() + " is declared twice");
            }
        }
    }

    public Collection<ObjectType> all() {
        return List.copyOf(byName.values());
    }

    /** The entry, or plain defaults if the type is not known. */
    public ObjectType get(String name) {
        ObjectType known = byName.get(name);
        return known != null ? known : ObjectType.of(name, ObjectType.Merge.BY_GROUP, ObjectType.Erasure.ON_REQUEST);
    }

    public ObjectType.Label label(Ref object) {
        return get(object.type()).label().apply(object.key());
    }

    /** All that is derived from the objects of a type: its indexes, and the list of children to check. */
    List<Projection> projections(String name) {
        ObjectType type = get(name);
        return Stream.concat(
                        type.indexes().stream(), type.parent().map(parent -> new OrphanChecks(name, parent)).stream())
                .toList();
    }

    /** For each type of child that an object may have, what their keys start with. */
    List<OrphanChecks.Siblings> childrenOf(Ref object) {
        return byName.values().stream()
                .flatMap(child -> child.parent().stream()
                        .filter(parent -> parent.type().equals(object.type()))
                        .map(parent -> new OrphanChecks.Siblings(child.name(), parent.prefixOfChildren(object.key()))))
                .toList();
    }
}
