package org.openibrd.ledger;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The fields of an object that merge as one: all the versions that are current, of which one wins.
 *
 * @param versions those that no change has replaced, greatest timestamp first; several mean edits that did not see each other
 * @param replaced the ids of those that have been replaced, in order; kept so that one that arrives late stays replaced
 */
public record Group(List<Version> versions, List<Long> replaced) {
    static final Group EMPTY = new Group(List.of(), List.of());

    /** The values that won. */
    public Map<String, String> values() {
        return versions.isEmpty() ? Map.of() : versions.getFirst().values();
    }

    /** Two sets grow and one is subtracted from the other, so neither order nor repetition can matter. */
    Group merge(Timestamp timestamp, Write write) {
        Version version = new Version(timestamp, write.values());
        if (versions.isEmpty() && replaced.isEmpty() && write.replaces().isEmpty()) {
            return new Group(List.of(version), List.of());
        }
        SortedSet<Long> gone = new TreeSet<>(replaced);
        gone.addAll(write.replaces());
        List<Version> current = Stream.concat(
                        versions.stream().filter(held -> !held.timestamp().equals(timestamp)), Stream.of(version))
                .filter(candidate -> !gone.contains(candidate.timestamp().id()))
                .sorted(Comparator.comparing(Version::timestamp).reversed())
                .toList();
        return new Group(current, List.copyOf(gone));
    }
}
