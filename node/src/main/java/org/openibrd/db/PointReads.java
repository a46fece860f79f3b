package org.openibrd.db;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;

/** Runs the short reads that look-ups make. Any thread may call it. */
final class PointReads {
    private final Pool pool;

    PointReads(Pool pool) {
        this.pool = pool;
    }

    <T> List<T> run(String sql, Database.RowReader<T> reader, String... arguments) throws SQLException {
        Connection connection = pool.openConnection();
        try {
            return KeptStatements.use(
                    connection, sql, statement -> Statements.rows(statement, reader, Arrays.asList(arguments)));
        } finally {
            pool.closeConnection(connection);
        }
    }
}
