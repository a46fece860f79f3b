package org.openibrd.ledger;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Dialect;

/** The objects that one transaction has read or written, and those that it knows to have no row. */
final class ObjectCache {
    private final Handle handle;
    private final Dialect dialect;
    private final Map<Ref, Stored> objects = new HashMap<>();
    private final Set<Ref> soughtKeys = new HashSet<>();
    private final Set<Ref> soughtPrefixes = new HashSet<>();
    private final Set<Integer> prefixLengths = new HashSet<>();

    ObjectCache(Handle handle, Dialect dialect) {
        this.handle = handle;
        this.dialect = dialect;
    }

    /** Empty if the object has no row. It asks the database only once. */
    Optional<Stored> find(Ref ref) {
        if (!objects.containsKey(ref) && !wasSought(ref)) {
            ObjectTable.find(handle, ref).ifPresentOrElse(this::put, () -> soughtKeys.add(ref));
        }
        return Optional.ofNullable(objects.get(ref));
    }

    /** Call it with nothing unsaved, since it takes the rows as they are stored. */
    List<Stored> startingWith(String type, Collection<String> prefixes) {
        List<Stored> found = ObjectTable.startingWith(handle, dialect, type, prefixes);
        found.forEach(this::put);
        for (String prefix : prefixes) {
            soughtPrefixes.add(new Ref(type, prefix));
            prefixLengths.add(prefix.length());
        }
        return found;
    }

    /** Reads these objects in one query for each type. */
    void load(List<Ref> refs) {
        refs.stream()
                .filter(ref -> !objects.containsKey(ref))
                .collect(Collectors.groupingBy(Ref::type, Collectors.mapping(Ref::key, Collectors.toSet())))
                .forEach((type, keys) ->
                        ObjectTable.find(handle, dialect, type, keys).forEach(this::put));
        soughtKeys.addAll(refs);
    }

    void put(Stored object) {
        objects.put(object.state().ref(), object);
    }

    void clear() {
        objects.clear();
        soughtKeys.clear();
        soughtPrefixes.clear();
    }

    private boolean wasSought(Ref ref) {
        if (soughtKeys.contains(ref)) {
            return true;
        }
        for (int length : prefixLengths) {
            if (length <= ref.key().length()
                    && soughtPrefixes.contains(new Ref(ref.type(), ref.key().substring(0, length)))) {
                return true;
            }
        }
        return false;
    }
}
