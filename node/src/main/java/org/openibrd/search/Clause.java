package org.openibrd.search;

import java.util.List;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;

/** A piece of SQL with the values of its question marks. What people type goes only into the values. */
record Clause(String sql, List<String> values) {
    static Clause of(String sql, String... values) {
        return new Clause(sql, List.of(values));
    }

    static Clause like(String column, Wildcard term) {
        return of(column + " LIKE ?" + Wildcard.ESCAPE, term.like());
    }

    /** The rows in which the column has this folded text as whole words. */
    static Clause words(String column, String folded) {
        String spaced = column;
        for (String separator : Criterion.Term.BREAKS) {
            spaced = "replace(" + spaced + ", '" + separator + "', ' ')";
        }
        return like(column, Wildcard.containing(folded))
                .and(like("(' ' || " + spaced + " || ' ')", Wildcard.containing(Criterion.Term.spaced(folded))));
    }

    static Clause all(List<Clause> clauses) {
        return clauses.isEmpty() ? of("1 = 1") : join(" AND ", clauses);
    }

    /** The rows that meet any of the clauses. As a union, each uses its own index on both databases. */
    static Clause any(List<Clause> clauses) {
        return clauses.isEmpty()
                ? of("1 = 0")
                : join(" UNION ALL SELECT id FROM search_row WHERE ", clauses)
                        .within("id IN (SELECT id FROM search_row WHERE ", ")");
    }

    /** As a union if the clauses use indexes, and else in one pass. */
    static Clause any(List<Clause> clauses, boolean indexed) {
        return indexed ? any(clauses) : either(clauses);
    }

    /** As {@link #any}, in one pass over the rows. */
    static Clause either(List<Clause> clauses) {
        return clauses.isEmpty() ? of("1 = 0") : join(") OR (", clauses).within("((", "))");
    }

    Clause and(Clause other) {
        return all(List.of(this, other));
    }

    Clause within(String before, String after) {
        return new Clause(before + sql + after, values);
    }

    Query on(Handle handle) {
        return handle.select(sql, values.toArray());
    }

    private static Clause join(String between, List<Clause> clauses) {
        return new Clause(
                clauses.stream().map(Clause::sql).collect(Collectors.joining(between)),
                clauses.stream().flatMap(clause -> clause.values.stream()).toList());
    }
}
