package org.openibrd.journal;

import java.time.Instant;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.db.Database;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.ChangeQueries;
import org.openibrd.ledger.ObjectType;
import org.openibrd.ledger.ObjectTypes;
import org.openibrd.ledger.Ref;

/** The logs of D.001 section 5, for administrators. */
public final class AuditTrail {
    /** That something was changed. Its values are left out, since they may be hashes or personal data. */
    public record Changed(Instant at, String site, Author author, String action, Ref object, ObjectType.Label label) {}

    private final Database database;
    private final ObjectTypes types;
    private final JournalReader journal;

    public AuditTrail(Database database, ObjectTypes types) {
        this.database = database;
        this.types = types;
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

    /** The changes made at every site. */
    public LogPage<Changed> changes(Actor by, LogFilter filter) {
        by.require(Permission.READ_AUDIT_LOGS);
        return LogPage.of(database.read(handle -> ChangeQueries.search(handle, filter::bind)).stream()
                .map(this::line)
                .toList());
    }

    private LogPage.Placed<Changed> line(ChangeQueries.Header change) {
        return new LogPage.Placed<>(
                change.at().toEpochMilli(),
                change.seq(),
                new Changed(
                        change.at(),
                        change.site(),
                        change.author(),
                        change.action(),
                        change.object(),
                        types.label(change.object())));
    }
}
