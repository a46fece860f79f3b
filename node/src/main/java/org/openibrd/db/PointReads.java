package org.openibrd.db;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/**
 * Runs the short reads that look-ups make. Any thread may call it. Callers get a connection in the order in which they
 * asked, which the pool alone does not promise, or fail after a bounded wait.
 */
final class PointReads {
    private final KeptStatements kept = new KeptStatements();
    private final Dialect dialect;
    private final HikariDataSource pool;
    private final Semaphore turns;

    PointReads(Dialect dialect, HikariDataSource pool) {
        this.dialect = dialect;
        this.pool = pool;
        turns = new Semaphore(pool.getMaximumPoolSize(), true);
    }

    <T> List<T> run(String sql, Database.RowReader<T> reader, String... arguments) throws SQLException {
        awaitTurn();
        try (Connection connection = pool.getConnection()) {
            if (dialect == Dialect.SQLITE) {
                return kept.query(connection, sql, reader, arguments);
            }
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                return KeptStatements.rows(statement, reader, arguments);
            }
        } finally {
            turns.release();
        }
    }

    /** In an outage the pool's own wait follows this one. Together they are within D.001's 30 s. */
    private void awaitTurn() throws SQLException {
        try {
            // A thread that is being stopped may still read, if it need not wait.
            boolean free = !turns.hasQueuedThreads() && turns.tryAcquire();
            if (!free && !turns.tryAcquire(pool.getConnectionTimeout(), TimeUnit.MILLISECONDS)) {
                throw new SQLTransientConnectionException("No connection came free");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SQLTransientConnectionException("Interrupted while waiting for a connection", e);
        }
    }
}
