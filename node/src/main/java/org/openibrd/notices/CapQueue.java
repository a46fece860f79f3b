package org.openibrd.notices;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Commits;

/** The CAP alerts that this site is to post. */
public final class CapQueue {
    /** The topic of a commit that queues an alert. */
    public static final String TOPIC = "notice_post";

    /**
     * An alert that waits.
     *
     * @param error why its last attempt failed, or ""
     * @param refused whether the receiver works, and refused this alert
     */
    public record Alert(
            long id,
            String notice,
            String number,
            Instant releasedAt,
            String body,
            int attempts,
            String error,
            boolean refused,
            Instant nextAt) {}

    private CapQueue() {}

    public static Optional<Alert> oldest(Handle handle) {
        return all(handle).stream().findFirst();
    }

    static List<Alert> all(Handle handle) {
        return handle.select("""
                        SELECT p.id, p.notice, p.number, n.released_at, p.body, p.attempts, p.error, p.refused, p.next_at
                        FROM notice_post p JOIN notice n ON n.key = p.notice ORDER BY n.released_at, n.serial, p.id""")
                .map((row, context) -> new Alert(
                        row.getLong(1),
                        row.getString(2),
                        row.getString(3),
                        Instant.ofEpochMilli(row.getLong(4)),
                        row.getString(5),
                        row.getInt(6),
                        row.getString(7),
                        row.getInt(8) == 1,
                        Instant.ofEpochMilli(row.getLong(9))))
                .list();
    }

    static Set<String> notices(Handle handle) {
        return new HashSet<>(handle.select("SELECT notice FROM notice_post")
                .mapTo(String.class)
                .list());
    }

    /** Queues each of its CAP products. A kind may have one for each language. */
    static void add(Handle transaction, Notice notice) {
        Commits.note(transaction, TOPIC);
        notice.products().stream()
                .filter(product -> product.format() == NoticeKind.Format.CAP)
                .forEach(product -> transaction.execute(
                        "INSERT INTO notice_post (notice, number, body, attempts, error) VALUES (?, ?, ?, 0, '')",
                        notice.key(),
                        notice.number(),
                        product.text()));
    }

    static void postpone(Handle transaction, Alert alert, String error, boolean refused, Instant until) {
        transaction.execute(
                "UPDATE notice_post SET attempts = attempts + 1, error = ?, refused = ?, next_at = ? WHERE id = ?",
                error,
                refused ? 1 : 0,
                until.toEpochMilli(),
                alert.id());
    }

    static void remove(Handle transaction, Alert alert) {
        transaction.execute("DELETE FROM notice_post WHERE id = ?", alert.id());
    }

    static void removeAll(Handle transaction, String notice) {
        transaction.execute("DELETE FROM notice_post WHERE notice = ?", notice);
    }
}
