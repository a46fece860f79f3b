package org.openibrd.ledger;

import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** All that a site holds: its mark for each origin. */
public record Marks(Map<String, Mark> byOrigin) {
    public static final Marks NONE = new Marks(Map.of());

    public Marks {
        byOrigin = Collections.unmodifiableMap(new TreeMap<>(byOrigin));
    }

    /** Leaves out any whose origin no site could store. */
    public static Marks of(Collection<Mark> marks) {
        return new Marks(marks.stream()
                .filter(mark -> ChangeLimits.isName(mark.origin()))
                .collect(Collectors.toMap(Mark::origin, mark -> mark, (first, last) -> last)));
    }

    public Collection<Mark> all() {
        return byOrigin.values();
    }

    /** The mark for an origin, which has number 0 if nothing of it is held. */
    public Mark of(String origin) {
        Mark mark = byOrigin.get(origin);
        return mark == null ? new Mark(origin, 0, 0) : mark;
    }

    /** How many changes are held here and not by the other. */
    public long ahead(Marks other) {
        return all().stream()
                .mapToLong(mark ->
                        Math.max(0, mark.number() - other.of(mark.origin()).number()))
                .sum();
    }
}
