package org.openibrd.db;

import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.openibrd.config.Config;
import org.openibrd.text.RefusedException;

/** Gives a stopped site's unused space back to the disk. Each database does it in transactions, so a kill loses nothing. */
public final class Vacuum {
    private Vacuum() {}

    /** It has a connection of its own, since it takes longer than the pools allow. */
    public static void run(Config config) {
        Source source = Source.of(config);
        try (Handle handle = Jdbi.open(source.connections())) {
            switch (source.dialect()) {
                case SQLITE -> handle.execute("VACUUM");
                case POSTGRESQL ->
                    TableLayout.all(handle, Dialect.POSTGRESQL)
                            .forEach(table -> handle.execute("VACUUM (FULL, ANALYZE) " + table.quotedName()));
            }
        } catch (JdbiException e) {
            throw RefusedException.unavailable(
                    "The database could not be made smaller. No data is lost. Check the free space, and try again.", e);
        }
    }
}
