package org.openibrd.sites;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.openibrd.db.Database;
import org.openibrd.journal.Entry;
import org.openibrd.text.PlainText;

/** Reads this site's log of calls to and from other sites. */
public final class SoapLog {
    /** What the event of a call that this site made starts with. */
    public static final String OUTGOING = "outgoing ";

    private final Database database;

    public SoapLog(Database database) {
        this.database = database;
    }

    /** Newest first. With a peer's name, or "" for all. */
    public List<Entry> latest(String peer, long skip, int limit) {
        return database.read(handle -> handle.select(
                        """
                        SELECT at, who, address, event, detail, records, micros FROM journal
                        WHERE kind = ? AND ? IN ('', who) ORDER BY at DESC, id DESC LIMIT ? OFFSET ?""", Entry.Kind.SOAP.name(), PlainText.line(peer, 100), limit, skip)
                .map((row, context) -> new Entry(
                        Instant.ofEpochMilli(row.getLong(1)),
                        Entry.Kind.SOAP,
                        row.getString(2),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        row.getInt(6),
                        Duration.of(row.getLong(7), ChronoUnit.MICROS)))
                .list());
    }
}
