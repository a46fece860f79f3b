package org.openibrd.ledger;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that a site holds: its log position in each origin. */
public record VersionVector(Map<String, LogPosition> byOrigin) {
    public static final VersionVector NONE = new VersionVector(Map.of());

    public VersionVector {
        byOrigin = Collections.unmodifiableMap(new TreeMap<>(byOrigin));
    }

    /** Leaves out any whose origin no site could store. */
    public static VersionVector of(Collection<LogPosition> positions) {
        return new VersionVector(positions.stream()
                .filter(position -> ChangeLimits.isName(position.origin()))
                .collect(Collectors.toMap(LogPosition::origin, position -> position, (first, last) -> last)));
    }

    public Collection<LogPosition> all() {
        return byOrigin.values();
    }

    /** The position in an origin, which has number 0 if nothing of it is held. */
    public LogPosition of(String origin) {
        LogPosition position = byOrigin.get(origin);
        return position == null ? new LogPosition(origin, 0, 0) : position;
    }

    /** What is held once the origins of these positions have reached them. */
    public VersionVector with(Collection<LogPosition> reached) {
        return of(Stream.concat(all().stream(), reached.stream()).toList());
    }

    /** How many changes are held here and not by the other. */
    public long ahead(VersionVector other) {
        // Sites that are in step share one instance, and then this costs nothing.
        if (equals(other)) {
            return 0;
        }
        return all().stream()
                .mapToLong(position -> Math.max(
                        0, position.number() - other.of(position.origin()).number()))
                .sum();
    }
}
