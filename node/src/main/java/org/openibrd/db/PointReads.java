package org.openibrd.db;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;

/** Runs the short reads that look-ups make. Any thread may call it. */
final class PointReads {
    private final KeptStatements kept = new KeptStatements();
    private final Dialect dialect;
    private final Pool pool;

    PointReads(Dialect dialect, Pool pool) {
        this.dialect = dialect;
        this.pool = pool;
    }

    <T> List<T> run(String sql, Database.RowReader<T> reader, String... arguments) throws SQLException {
        Connection connection = pool.openConnection();
        try {
            if (dialect == Dialect.SQLITE) {
                return kept.query(connection, sql, reader, arguments);
            }
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                return KeptStatements.rows(statement, reader, arguments);
            }
        } finally {
            pool.closeConnection(connection);
        }
    }
}
