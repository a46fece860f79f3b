package org.openibrd.bench;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;

/** What {@code pg_stat_statements} has counted of a master's statements, BEGIN and COMMIT included. */
record StatementCount(Postgres server, String database) {
    /** Call it before the site starts. */
    static StatementCount begin(Setup setup, BenchSite master) throws IOException, SQLException {
        StatementCount count = new StatementCount(setup.firstPostgres(), master.config.siteName());
        try (Connection connection = count.server.connect("postgres")) {
            Sql.run(
                    connection,
                    "CREATE EXTENSION IF NOT EXISTS pg_stat_statements",
                    "ALTER DATABASE " + count.database + " SET pg_stat_statements.track = 'top'");
        }
        return count;
    }

    long read() throws SQLException {
        try (Connection connection = server.connect("postgres")) {
            // PostgreSQL 14 does not count a prepared COMMIT, so each BEGIN stands for its COMMIT too.
            long sent = Sql.number(connection, """
                    SELECT sum(calls * CASE query WHEN 'BEGIN' THEN 2 WHEN 'COMMIT' THEN 0 ELSE 1 END)
                    FROM pg_stat_statements JOIN pg_database ON oid = dbid WHERE datname = '%s'""".formatted(database));
            if (sent == 0) {
                throw new IllegalStateException("PostgreSQL does not count the site's statements");
            }
            return sent;
        }
    }
}
