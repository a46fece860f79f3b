package org.openibrd.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import org.jdbi.v3.core.Jdbi;
import org.openibrd.cli.Logging;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.db.Database;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;

/** A site's real SQLite database, in memory, so that it is cheap to make and to copy. For one thread. */
public final class MemoryDisk implements AutoCloseable {
    private static final byte[] EMPTY = migrated();

    public final Database database;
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
        database = Database.over(Jdbi.create(connection));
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
