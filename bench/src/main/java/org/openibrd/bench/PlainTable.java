package org.openibrd.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.sample.SampleRegistrations;

/** The baselines: the table of D.002 4.1 with its key and nine indexes, without validation, history or search. */
final class PlainTable {
    static final int BATCH = 500;
    private static final List<Field> COLUMNS = EnumSet.complementOf(
                    EnumSet.of(Field.BUYER_CONTACT, Field.LANGUAGE, Field.RESENT_DATE, Field.ARCHIVED_AS_OF))
            .stream()
            .toList();
    private static final List<Field> INDEXED = List.of(
            Field.OWNER_NAME,
            Field.VEHICLE_NAME,
            Field.CALL_SIGN,
            Field.REGISTRATION_NUMBER,
            Field.MMSI,
            Field.VEHICLE_TYPE,
            Field.LAST_EDIT_DATE,
            Field.CONFIRM_PRINT_DATE,
            Field.BLOCK_ID);

    private PlainTable() {}

    /** Returns the rate of inserts, with the settings that a site gives SQLite. */
    static double onSqlite(Path folder, int count) throws IOException, SQLException {
        Path file = folder.resolve("plain.db");
        try (Connection database =
                DriverManager.getConnection("jdbc:sqlite:" + file + "?jdbc.get_generated_keys=false")) {
            Sql.run(
                    database,
                    "PRAGMA journal_mode = WAL",
                    "PRAGMA synchronous = FULL",
                    "PRAGMA cache_size = -32000",
                    "PRAGMA wal_autocheckpoint = 10000");
            create(database, "TEXT");
            return insert(database, count);
        } finally {
            Files.deleteIfExists(file);
        }
    }

    /** Returns the rate of inserts. */
    static double onPostgres(Postgres server, int count) throws SQLException {
        try (Connection database = server.connect("postgres")) {
            createOnPostgres(database);
            double rate = insert(database, count);
            dropOnPostgres(database);
            return rate;
        }
    }

    static void createOnPostgres(Connection database) throws SQLException {
        create(database, "TEXT COLLATE \"C\"");
    }

    /** So that no vacuum or checkpoint of the table runs beside a later measurement. */
    static void dropOnPostgres(Connection database) throws SQLException {
        Sql.run(database, "DROP TABLE plain", "CHECKPOINT");
    }

    private static void create(Connection database, String text) throws SQLException {
        String columns = COLUMNS.stream().map(field -> field.id() + " " + text).collect(Collectors.joining(", "));
        Sql.run(database, "CREATE TABLE plain (" + columns + ", PRIMARY KEY (BcnId15))");
        for (Field field : INDEXED) {
            Sql.run(database, "CREATE INDEX plain_by_" + field.id() + " ON plain (" + field.id() + ")");
        }
    }

    /** The same records as the upload's. Making them is not timed. */
    static double insert(Connection database, int count) throws SQLException {
        SampleRegistrations source = new SampleRegistrations(Workload.SEED);
        double seconds = 0;
        database.setAutoCommit(false);
        try (PreparedStatement insert =
                database.prepareStatement("INSERT INTO plain VALUES (?" + ", ?".repeat(COLUMNS.size() - 1) + ")")) {
            for (int done = 0; done < count; done += BATCH) {
                List<Map<Field, String>> records = Stream.generate(source::next)
                        .limit(Math.min(BATCH, count - done))
                        .toList();
                String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
                long start = System.nanoTime();
                for (Map<Field, String> record : records) {
                    record.put(Field.INITIAL_DATE, now);
                    record.put(Field.LAST_EDIT_DATE, now);
                    for (int i = 0; i < COLUMNS.size(); i++) {
                        insert.setString(i + 1, record.get(COLUMNS.get(i)));
                    }
                    insert.addBatch();
                }
                insert.executeBatch();
                database.commit();
                seconds += Timings.secondsSince(start);
            }
        }
        database.setAutoCommit(true);
        return count / seconds;
    }
}
