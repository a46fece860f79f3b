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
        this.rows = new SearchRows(database);
    }

    /** In the order of their hex IDs. It may miss some while {@link Readiness#isPreparing}. */
    public List<Registration> find(Actor actor, Field field, String value, int limit) {
        if (Typed.hasWildcard(value)) {
            // An unassigned character decodes as "?". As a wildcard it would match strangers, and scan every row.
            return List.of();
        }
        Clause where = SearchSql.forIdentities(rows, actor).where(List.of(new Criterion.Term(field, value)));
        return rows.firstByHexId(where, limit);
    }
}
