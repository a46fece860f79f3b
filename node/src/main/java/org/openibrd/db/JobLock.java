package org.openibrd.db;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A lock among the processes of one site. At most one holds it, and the holder's death releases it. On PostgreSQL a lost
 * connection does too, so call {@link #hold} before each step of the work. One thread uses it at a time.
 */
public sealed interface JobLock {
    /** Takes the lock if it is free, or checks that it is still held. Never waits for it. */
    boolean hold();

    void release();

    final class OnFile implements JobLock {
        private final Path file;
        private @Nullable FileChannel held;

        OnFile(Path file) {
            this.file = file;
        }

        @Override
        public boolean hold() {
            if (held != null) {
                return true;
            }
            try {
                held = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                if (held.tryLock() != null) {
                    return true;
                }
            } catch (OverlappingFileLockException heldInThisProcess) {
                release();
                return false;
            } catch (IOException e) {
                release();
                throw RefusedException.unavailable(
                        file + " cannot be locked. Check its permissions and the free space.", e);
            }
            release();
            return false;
        }

        @Override
        public void release() {
            FileChannel channel = held;
            held = null;
            try {
                if (channel != null) {
                    channel.close();
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** An advisory lock, which lasts as long as the connection that took it. */
    final class InDatabase implements JobLock {
        private static final Logger LOG = LoggerFactory.getLogger(JobLock.class);

        private final Source source;
        private final String name;
        private @Nullable Connection connection;
        private boolean held;

        InDatabase(Source source, String name) {
            this.source = source;
            this.name = "job " + name;
        }

        @Override
        public boolean hold() {
            try {
                if (connection == null || !connection.isValid(5)) {
                    release();
                    connection = source.connections().getConnection();
                    expectSignsOfLife(connection);
                    giveSignsOfLife(connection);
                }
                held = held || take(connection);
            } catch (SQLException e) {
                LOG.debug("The lock for {} cannot be taken now", name, e);
                release();
            }
            return held;
        }

        /**
         * Left to its defaults, the server would keep the lock of a machine that lost power for two hours, and that of a
         * frozen process for ever. PostgreSQL has the setting for the second from version 14.
         */
        private void expectSignsOfLife(Connection open) throws SQLException {
            Timeouts timeouts = source.timeouts();
            open.setNetworkTimeout(
                    Runnable::run, Math.toIntExact(timeouts.stall().toMillis()));
            try (Statement statement = open.createStatement()) {
                statement.execute("""
                        SET tcp_keepalives_idle = 4; SET tcp_keepalives_interval = 2; SET tcp_keepalives_count = 3;
                        SET tcp_user_timeout = 10000""");
                statement.execute("SELECT set_config(name, '"
                        + timeouts.stall().multipliedBy(2).toMillis()
                        + "', false) FROM pg_settings WHERE name = 'idle_session_timeout'");
            }
        }

        /** A job's step may take hours, so another thread speaks for it, until the connection is closed. */
        private void giveSignsOfLife(Connection open) {
            Duration every = source.timeouts().stall().dividedBy(3);
            Thread.ofVirtual().name(name).start(() -> {
                try {
                    do {
                        LockSupport.parkNanos(every.toNanos());
                    } while (open.isValid(0));
                } catch (SQLException e) {
                    LOG.debug("The connection that held {} has gone", name, e);
                }
            });
        }

        private boolean take(Connection open) throws SQLException {
            try (PreparedStatement statement =
                    open.prepareStatement("SELECT pg_try_advisory_lock(hashtext(current_schema()), hashtext(?))")) {
                statement.setString(1, name);
                try (ResultSet row = statement.executeQuery()) {
                    return row.next() && row.getBoolean(1);
                }
            }
        }

        @Override
        public void release() {
            held = false;
            try {
                if (connection != null) {
                    connection.close();
                }
            } catch (SQLException e) {
                LOG.debug("The connection that held {} had gone already", name, e);
            }
            connection = null;
        }
    }
}
