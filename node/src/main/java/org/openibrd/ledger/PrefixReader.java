package org.openibrd.ledger;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.openibrd.db.Database;
import org.openibrd.jobs.SharedQuery;
import org.openibrd.text.Json;

/**
 * Reads the objects of several types whose keys start alike, such as a beacon's registrations and their trips. That takes
 * one statement, which callers {@linkplain SharedQuery share} when they are many. Any thread may call it.
 */
public final class PrefixReader {
    /** An object, and its {@link ObjectFacts} if it has any. */
    public record Found(State state, Optional<String> facts) {}

    private record Row(ObjectTable.Row object, Optional<String> facts) {
        static Row of(ResultSet row) throws SQLException {
            return new Row(ObjectTable.Row.of(row), Optional.ofNullable(row.getString(6)));
        }
    }

    private final Database database;
    private final int prefixLength;
    private final List<String> types;
    private final String forOne;
    private final String forMany;
    private final SharedQuery<Row> query;

    PrefixReader(Database database, int prefixLength, List<String> types) {
        this.database = database;
        this.prefixLength = prefixLength;
        this.types = List.copyOf(types);
        forOne = forEachType(ObjectTable.FROM_RANGE);
        forMany = forEachType(ObjectTable.fromEach(database.dialect(), ObjectTable.PREFIXED));
        query = new SharedQuery<>(database.dialect(), this::fetch);
    }

    /** The existing objects, in no particular order. The prefix is a line of text, of this reader's length. */
    public List<Found> startingWith(String prefix) {
        // Each caller decodes its own rows, so a damaged one fails no other caller.
        List<Found> found = new ArrayList<>();
        for (Row row : query.rows(prefix)) {
            State state = row.object().decode().state();
            if (state.exists()) {
                found.add(new Found(state, row.facts()));
            }
        }
        return found;
    }

    private Map<String, List<Row>> fetch(Set<String> prefixes) {
        boolean one = prefixes.size() == 1;
        String sought = one ? prefixes.iterator().next() : Json.write(prefixes);
        List<String> arguments = new ArrayList<>();
        for (String type : types) {
            arguments.addAll(
                    one ? List.of(type, sought, sought + ObjectTable.END) : List.of(sought, type, ObjectTable.END));
        }
        Map<String, List<Row>> rows = new HashMap<>();
        for (Row row : database.pointRead(one ? forOne : forMany, Row::of, arguments.toArray(String[]::new))) {
            rows.computeIfAbsent(row.object().ref().key().substring(0, prefixLength), prefix -> new ArrayList<>())
                    .add(row);
        }
        return rows;
    }

    private String forEachType(String from) {
        String select = ObjectTable.COLUMNS + ", o.facts " + from;
        return String.join(" UNION ALL ", Collections.nCopies(types.size(), select));
    }
}
