package org.openibrd.journal;

import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.openibrd.text.PlainText;

/** The few things that befall a site and that its operator must report. They are never archived. */
public final class SiteEvents {
    public enum Type {
        BACKUP_MADE,
        BACKUP_FAILED,
        ALARM_RAISED,
        ALARM_CLEARED
    }

    public record Event(Instant at, Type type, String detail) {}

    private SiteEvents() {}

    /** Adding the same event again changes nothing. */
    public static void add(Handle handle, Instant at, Type type, String detail) {
        handle.execute(
                "INSERT INTO site_event (at, event, detail) VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                at.toEpochMilli(),
                type.name(),
                PlainText.line(detail, 300));
    }

    public static List<Event> between(Handle handle, Instant from, Instant until) {
        return handle.select(
                        "SELECT at, event, detail FROM site_event WHERE at >= ? AND at < ? ORDER BY at, event, detail",
                        from.toEpochMilli(),
                        until.toEpochMilli())
                .map((row, context) -> new Event(
                        Instant.ofEpochMilli(row.getLong(1)), Type.valueOf(row.getString(2)), row.getString(3)))
                .list();
    }
}
