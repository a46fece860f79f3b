package org.openibrd.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jdbi.v3.core.statement.StatementContext;
import org.openibrd.db.Database;

/** Searches this site's logs. Who may read them is for the caller to decide. */
public final class JournalReader {
    private final Database database;

    public JournalReader(Database database) {
        this.database = database;
    }

    public LogPage<Entry> find(Entry.Kind kind, LogFilter filter) {
        return LogPage.of(database.read(handle -> filter.bind(handle.createQuery("""
                        SELECT id, at, kind, who, address, event, detail, records, micros FROM journal
                        WHERE kind = :kind AND at BETWEEN :from AND :until AND (at < :until OR id < :before)
                          AND lower(who) LIKE lower(:who) ESCAPE '!'
                          AND lower(address || ' ' || event || ' ' || detail) LIKE lower(:text) ESCAPE '!'
                        ORDER BY at DESC, id DESC LIMIT :limit"""))
                .bind("kind", kind.name())
                .map(JournalReader::map)
                .list()));
    }

    private static LogPage.Placed<Entry> map(ResultSet row, StatementContext context) throws SQLException {
        return new LogPage.Placed<>(
                row.getLong("at"),
                row.getLong("id"),
                new Entry(
                        Instant.ofEpochMilli(row.getLong("at")),
                        Entry.Kind.valueOf(row.getString("kind")),
                        row.getString("who"),
                        row.getString("address"),
                        row.getString("event"),
                        row.getString("detail"),
                        row.getInt("records"),
                        Duration.of(row.getLong("micros"), ChronoUnit.MICROS)));
    }
}
