package org.openibrd.ledger;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The fields of an object that merge as one: all the versions that are current, of which one wins.
 *
 * @param versions those that no change has replaced, greatest timestamp first; several mean edits that did not see each other
 * @param overwritten true if any version has been {@link Replaced}
 */
public record Group(List<Version> versions, boolean overwritten) {
    static final Group EMPTY = new Group(List.of(), false);
    static final Group OVERWRITTEN = new Group(List.of(), true);

    /** The values that won. */
    public Map<String, String> values() {
        return versions.isEmpty() ? Map.of() : versions.getFirst().values();
    }

    /** @param late true if the write's own version has been replaced already, so that only what it replaces counts */
    Group merge(Timestamp timestamp, Write write, boolean late) {
        boolean replaces = overwritten || late || !write.replaces().isEmpty();
        List<Version> added = late ? List.of() : List.of(new Version(timestamp, write.values()));
        if (versions.isEmpty()) {
            return new Group(added, replaces);
        }
        List<Version> current = new ArrayList<>(added);
        for (Version held : versions) {
            if (!held.timestamp().equals(timestamp)
                    && !write.replaces().contains(held.timestamp().id())) {
                current.add(held);
            }
        }
        current.sort(Comparator.comparing(Version::timestamp).reversed());
        return new Group(List.copyOf(current), replaces);
    }

    /** For reading a row, whose versions come least timestamp first. */
    Group withLatest(Version version) {
        return new Group(
                versions.isEmpty()
                        ? List.of(version)
                        : Stream.concat(Stream.of(version), versions.stream()).toList(),
                overwritten);
    }
}
