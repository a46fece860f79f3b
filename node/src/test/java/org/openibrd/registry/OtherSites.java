package org.openibrd.registry;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Timestamp;
import org.openibrd.ledger.Version;
import org.openibrd.ledger.Write;

/** Makes changes as other sites would, with no rules applied, and delivers them in any order. */
final class OtherSites {
    private final Ledger ledger;
    private final RandomGenerator random;
    private final String origin;
    private long number;
    private long previous;

    OtherSites(Ledger ledger, RandomGenerator random) {
        this.ledger = ledger;
        this.random = random;
        origin = "south~" + Long.toString(random.nextLong(1, Long.MAX_VALUE), 36);
    }

    /** The groups that an edit of these fields writes. */
    static Map<String, Map<String, String>> groups(State seen, Map<Field, String> values) {
        Map<String, Map<String, String>> groups = new HashMap<>();
        values.forEach((field, value) -> groups.computeIfAbsent(
                        field.group(), name -> new HashMap<>(Registrations.current(seen, name)))
                .compute(field.id(), (name, old) -> value.isEmpty() ? null : value));
        return groups;
    }

    Change change(State seen, Instant at, String who, String action, Map<String, Map<String, String>> groups) {
        long time = at.toEpochMilli();
        List<Write> writes = new ArrayList<>();
        for (Map.Entry<String, Map<String, String>> group : new TreeMap<>(groups).entrySet()) {
            List<Long> replaces = new ArrayList<>();
            for (Version version : seen.group(group.getKey()).versions()) {
                replaces.add(version.timestamp().id());
                time = Math.max(time, version.timestamp().time() + 1);
            }
            writes.add(new Write(group.getKey(), replaces, group.getValue()));
        }
        Timestamp timestamp = new Timestamp(time, "south", random.nextLong(1, Long.MAX_VALUE));
        return new Change("", 0, 0, timestamp, seen.ref(), at, new Author(who, "192.0.2.7"), action, writes);
    }

    void deliver(List<Change> changes) {
        List<Change> placed = new ArrayList<>();
        for (Change one : changes) {
            placed.add(new Change(
                    origin,
                    ++number,
                    previous,
                    one.timestamp(),
                    one.object(),
                    one.at(),
                    one.author(),
                    one.action(),
                    one.writes()));
            previous = one.id();
        }
        ledger.receive(placed);
    }
}
