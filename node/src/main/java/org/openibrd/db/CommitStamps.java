package org.openibrd.db;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.openibrd.text.Json;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** The SQL for {@code last_commit}, and PostgreSQL's notifications that it has changed. The channel is the schema's name. */
final class CommitStamps {
    private static final String ALL = "SELECT topic, stamp FROM last_commit";

    private final Database database;
    private final String process = UUID.randomUUID().toString();

    CommitStamps(Database database) {
        this.database = database;
    }

    /** Call it last in the transaction, with the topics in order, so that the rows' locks cannot deadlock. */
    void write(Handle transaction, Set<String> topics, long stamp) {
        String upsert = "INSERT INTO last_commit (topic, stamp) SELECT value, ? FROM "
                + database.dialect().list() + " WHERE true ON CONFLICT (topic) DO UPDATE SET stamp = excluded.stamp";
        switch (database.dialect()) {
            case SQLITE -> Statements.update(transaction, upsert, stamp, Json.write(topics));
            case POSTGRESQL ->
                Statements.list(
                        transaction,
                        "WITH stamped AS (" + upsert + ") SELECT pg_notify(current_schema(), ?)",
                        row -> true,
                        stamp,
                        Json.write(topics),
                        process);
        }
    }

    Map<String, Long> read() {
        return byTopic(database.pointRead(ALL, CommitStamps::stamp));
    }

    static Map<String, Long> read(Connection connection) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(ALL)) {
            return byTopic(Statements.rows(statement, CommitStamps::stamp, List.of()));
        }
    }

    static void listen(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(
                    "LISTEN " + connection.unwrap(PGConnection.class).escapeIdentifier(connection.getSchema()));
        }
    }

    /** Returns when another process has committed, or the time is up. It sends nothing. */
    void awaitOthers(Connection listening, Duration limit) throws SQLException {
        long deadline = System.nanoTime() + limit.toNanos();
        for (long left = limit.toMillis(); left > 0; left = (deadline - System.nanoTime()) / 1_000_000) {
            PGNotification[] heard = listening.unwrap(PGConnection.class).getNotifications(Math.toIntExact(left));
            if (heard != null && Stream.of(heard).anyMatch(one -> !process.equals(one.getParameter()))) {
                return;
            }
        }
    }

    private static Map.Entry<String, Long> stamp(ResultSet row) throws SQLException {
        return Map.entry(row.getString(1), row.getLong(2));
    }

    private static Map<String, Long> byTopic(List<Map.Entry<String, Long>> rows) {
        return rows.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }
}
