package org.openibrd.search;

import java.util.List;
import org.openibrd.auth.Actor;
import org.openibrd.db.Database;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;

/** Finds the registrations that bear one MMSI, call sign or the like. The caller checks access, and logs the query. */
public final class IdentitySearch {
    private final SearchRows rows;

    public IdentitySearch(Database database) {
        this.rows = new SearchRows(database, true);
    }

    /** In the order of their hex IDs. */
    public List<Registration> find(Actor actor, Field field, String value, int limit) {
        // The indexes of identities stay whole while those of names are rebuilt.
        Clause where = new SearchSql(rows, actor, true).where(List.of(new Criterion.Term(field, value)));
        return rows.read(rows.ids(where, " ORDER BY " + SearchSql.SORTED_ID + " LIMIT " + limit))
                .toList();
    }
}
