package org.openibrd.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Duration;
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
    private static final int BATCH = 500;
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

    /** What PostgreSQL achieves with this table. The rates are in records a second. */
    record OnPostgres(double insertRate, double copyRate, double editMillis) {}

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

    static OnPostgres onPostgres(Postgres first, Postgres second, Workload workload) throws Exception {
        try (Connection publisher = first.connect("postgres");
                Connection subscriber = second.connect("postgres")) {
            create(publisher, "TEXT COLLATE \"C\"");
            create(subscriber, "TEXT COLLATE \"C\"");
            double insertRate = insert(publisher, workload.count());
            Sql.run(publisher, "CREATE PUBLICATION plain FOR TABLE plain");

            long start = System.nanoTime();
            Sql.run(
                    subscriber,
                    "CREATE SUBSCRIPTION plain CONNECTION 'host=127.0.0.1 port=" + first.port()
                            + " user=postgres dbname=postgres' PUBLICATION plain WITH (synchronous_commit = on)");
            String copied = "SELECT count(*) FROM pg_subscription_rel WHERE srsubstate IN ('f', 's', 'r')";
            Timings.await(Duration.ofMillis(20), () -> Sql.number(subscriber, copied) == 1);
            double copyRate = workload.count() / Timings.secondsSince(start);

            Timings edits = Timings.of(Replication.EDITS, number -> {
                String row = " WHERE BcnId15 = '" + workload.spread(number) + "'";
                String value = "AdditionalData = 'edit " + number + "'";
                Sql.run(publisher, "UPDATE plain SET " + value + row);
                String visible = "SELECT count(*) FROM plain" + row + " AND " + value;
                Timings.await(Replication.GLANCE, () -> Sql.number(subscriber, visible) == 1);
            });
            // Dropped, so that no vacuum or checkpoint of them runs beside a later measurement.
            Sql.run(subscriber, "DROP SUBSCRIPTION plain", "DROP TABLE plain", "CHECKPOINT");
            Sql.run(publisher, "DROP PUBLICATION plain", "DROP TABLE plain", "CHECKPOINT");
            return new OnPostgres(insertRate, copyRate, edits.medianMillis());
        }
    }

    private static void create(Connection database, String text) throws SQLException {
        String columns = COLUMNS.stream().map(field -> field.id() + " " + text).collect(Collectors.joining(", "));
        Sql.run(database, "CREATE TABLE plain (" + columns + ", PRIMARY KEY (BcnId15))");
        for (Field field : INDEXED) {
            Sql.run(database, "CREATE INDEX plain_by_" + field.id() + " ON plain (" + field.id() + ")");
        }
    }

    /** The same records as the upload's. Making them is not timed. */
    private static double insert(Connection database, int count) throws SQLException {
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
