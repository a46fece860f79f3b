package org.openibrd.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.ColonPrefixSqlParser;
import org.jdbi.v3.core.statement.DefaultStatementBuilder;
import org.jdbi.v3.core.statement.SqlParser;
import org.jdbi.v3.core.statement.StatementBuilder;
import org.jdbi.v3.core.statement.StatementContext;
import org.openibrd.cli.Logging;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.db.Database;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;

/** A site's real SQLite database, in memory, so that it is cheap to make and to copy. For one thread. */
public final class MemoryDisk implements AutoCloseable {
    private static final byte[] EMPTY = migrated();

    /** Shared, since it remembers what it has parsed. */
    private static final SqlParser PARSER = new ColonPrefixSqlParser();

    public final Database database;
    private final StatementBuilder statements = new KeptStatements();
    private final SQLiteConnection connection;

    public MemoryDisk() {
        this(EMPTY);
    }

    /** A disk restored from an {@link #image}. */
    public MemoryDisk(byte[] image) {
        try {
            SQLiteConfig settings = new SQLiteConfig();
            settings.setGetGeneratedKeys(false);
            connection = (SQLiteConnection) settings.createConnection("jdbc:sqlite::memory:");
            connection.deserialize("main", image);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        database = Database.over(
                Jdbi.create(connection).setSqlParser(PARSER).setStatementBuilderFactory(open -> statements));
    }

    public byte[] image() {
        try {
            return connection.serialize("main");
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Preparing a statement costs more than running it. They end with the connection. */
    private static final class KeptStatements extends DefaultStatementBuilder {
        private final Map<String, PreparedStatement> idle = new HashMap<>();
        private final Map<Statement, String> lent = new IdentityHashMap<>();

        @Override
        public PreparedStatement create(Connection open, String sql, StatementContext context) throws SQLException {
            PreparedStatement kept = idle.remove(sql);
            PreparedStatement statement = kept == null || kept.isClosed() ? open.prepareStatement(sql) : kept;
            lent.put(statement, sql);
            return statement;
        }

        @Override
        public void close(Connection open, String sql, Statement statement) {
            idle.put(lent.remove(statement), (PreparedStatement) statement);
        }
    }

    private static byte[] migrated() {
        Logging.toStandardError();
        try {
            Home home = new Home(Files.createTempDirectory("ibrd-disk"));
            Database.open(Config.parse(home, "", Map.of())).close();
            try (Connection file = DriverManager.getConnection("jdbc:sqlite:" + home.sqliteFile());
                    Statement statement = file.createStatement()) {
                // A database in memory can have no write-ahead log.
                statement.execute("PRAGMA journal_mode = DELETE");
            }
            byte[] image = Files.readAllBytes(home.sqliteFile());
            Home.delete(home.root());
            return image;
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
