package org.openibrd.journal;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jdbi.v3.core.statement.StatementContext;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Database;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ref;

/** The logs of D.001 section 5, for administrators. */
public final class AuditTrail {
    /** That something was changed. Its values are left out, since they may be hashes or personal data. */
    public record Changed(Instant at, String site, Author author, String action, Ref object) {}

    private final Database database;
    private final JournalReader journal;

    public AuditTrail(Database database) {
        this.database = database;
        this.journal = new JournalReader(database);
    }

    public static Permission toRead(Entry.Kind kind) {
        return kind == Entry.Kind.SOAP ? Permission.READ_SITE_LOG : Permission.READ_AUDIT_LOGS;
    }

    /** One of this site's own logs. */
    public LogPage<Entry> entries(Actor by, Entry.Kind kind, LogFilter filter) {
        by.require(toRead(kind));
        return journal.find(kind, filter);
    }

    /** The changes made at every site. An empty filter is spelt out, so that PostgreSQL plans as if it were not there. */
    public LogPage<Changed> changes(Actor by, LogFilter filter) {
        by.require(Permission.READ_AUDIT_LOGS);
        return LogPage.of(database.read(handle ->
                filter.bind(handle.createQuery("""
                        SELECT c.seq, c.made_at, c.stamp_site, c.who, c.address, c.action, o.type, o.key
                        FROM ledger_change c CROSS JOIN ledger_object o
                        WHERE o.id = c.object_id
                          AND c.made_at BETWEEN :from AND :until AND (c.made_at < :until OR c.seq < :before)
                          AND (:who = '%%' OR lower(c.who) LIKE lower(:who) ESCAPE '!')
                          AND (:text = '%%' OR
                              lower(c.stamp_site || ' ' || c.address || ' ' || c.action || ' ' || o.type || ' ' || o.key)
                              LIKE lower(:text) ESCAPE '!')
                        ORDER BY c.made_at DESC, c.seq DESC LIMIT :limit""")).map(AuditTrail::map).list()));
    }

    private static LogPage.Placed<Changed> map(ResultSet row, StatementContext context) throws SQLException {
        return new LogPage.Placed<>(
                row.getLong("made_at"),
                row.getLong("seq"),
                new Changed(
                        Instant.ofEpochMilli(row.getLong("made_at")),
                        row.getString("stamp_site"),
                        new Author(row.getString("who"), row.getString("address")),
                        row.getString("action"),
                        new Ref(row.getString("type"), row.getString("key"))));
    }
}
