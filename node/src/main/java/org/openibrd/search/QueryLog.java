package org.openibrd.search;

import java.time.Duration;
import org.openibrd.auth.Actor;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
import org.openibrd.registry.Access;

/** One question to the registry: only staff may ask, and it goes in the query log with its time (D.001 5.3). */
public record QueryLog(Journal journal, Actor actor, long startNanos) {
    public static QueryLog start(Journal journal, Actor actor) {
        if (!Access.mayQuery(actor)) {
            throw Access.forbidden(actor);
        }
        return new QueryLog(journal, actor, System.nanoTime());
    }

    public void add(String event, String detail, int records) {
        journal.add(
                Entry.Kind.QUERY,
                actor.name(),
                actor.address(),
                event,
                detail,
                records,
                Duration.ofNanos(System.nanoTime() - startNanos));
    }
}
