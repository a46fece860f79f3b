package org.openibrd.ledger;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.openibrd.db.Database;
import org.openibrd.jobs.SharedQuery;
import org.openibrd.text.Json;

/**
 * Reads the objects of several types whose keys start alike, such as a beacon's registrations and their trips. That takes
 * one statement, which callers {@linkplain SharedQuery share} when they are many. Any thread may call it.
 */
public final class PrefixReader {
    private final Database database;
    private final int prefixLength;
    private final List<String> types;
    private final String forOne;
    private final String forMany;
    private final SharedQuery<ObjectTable.Row> query;

    PrefixReader(Database database, int prefixLength, List<String> types) {
        this.database = database;
        this.prefixLength = prefixLength;
        this.types = List.copyOf(types);
        forOne = forEachType(ObjectTable.IN_RANGE);
        forMany = forEachType(ObjectTable.forEach(database.dialect(), ObjectTable.PREFIXED));
        query = new SharedQuery<>(database.dialect(), this::fetch);
    }

    /** The existing objects, in no particular order. The prefix is a line of text, of this reader's length. */
    public List<State> startingWith(String prefix) {
        // Each caller decodes its own rows, so a damaged one fails no other caller.
        List<State> states = new ArrayList<>();
        for (ObjectTable.Row row : query.rows(prefix)) {
            State state = row.decode().state();
            if (state.exists()) {
                states.add(state);
            }
        }
        return states;
    }

    private Map<String, List<ObjectTable.Row>> fetch(Set<String> prefixes) {
        boolean one = prefixes.size() == 1;
        String sought = one ? prefixes.iterator().next() : Json.write(prefixes);
        List<String> arguments = new ArrayList<>();
        for (String type : types) {
            arguments.addAll(
                    one ? List.of(type, sought, sought + ObjectTable.END) : List.of(sought, type, ObjectTable.END));
        }
        Map<String, List<ObjectTable.Row>> rows = new HashMap<>();
        for (ObjectTable.Row row :
                database.pointRead(one ? forOne : forMany, ObjectTable.Row::of, arguments.toArray(String[]::new))) {
            rows.computeIfAbsent(row.ref().key().substring(0, prefixLength), prefix -> new ArrayList<>())
                    .add(row);
        }
        return rows;
    }

    private String forEachType(String select) {
        return String.join(" UNION ALL ", Collections.nCopies(types.size(), select));
    }
}
