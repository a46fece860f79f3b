package org.openibrd.journal;

import java.time.Instant;
import java.util.Optional;
import org.jdbi.v3.core.statement.Query;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;

/**
 * Which lines of a log are wanted. Letter case does not count in the Latin alphabet.
 *
 * @param who part of a name, or "" for anyone
 * @param text part of anything else in the line, or ""
 * @param after the {@link LogPage#next} of the page before, or "" for the newest lines
 */
public record LogFilter(Optional<Instant> from, Optional<Instant> until, String who, String text, String after) {
    public static final LogFilter NONE = new LogFilter(Optional.empty(), Optional.empty(), "", "", "");

    public LogFilter {
        if (!after.matches("|\\d{1,18}\\.\\d{1,18}")) {
            throw RefusedException.invalid("That is not a place in the log. Search again from its start.");
        }
    }

    /**
     * Binds {@code :from}, {@code :until}, {@code :before} (a row's number, for lines of the same millisecond),
     * {@code :limit}, and the patterns {@code :who} and {@code :text}, whose escape character is "!".
     */
    public Query bind(Query query) {
        long last = until.map(Instant::toEpochMilli).orElse(Long.MAX_VALUE);
        long before = Long.MAX_VALUE;
        if (!after.isEmpty()) {
            int dot = after.indexOf('.');
            last = Long.parseLong(after.substring(0, dot));
            before = Long.parseLong(after.substring(dot + 1));
        }
        return query.bind("from", from.map(Instant::toEpochMilli).orElse(0L))
                .bind("until", last)
                .bind("before", before)
                .bind("who", containing(who))
                .bind("text", containing(text))
                .bind("limit", LogPage.SIZE + 1);
    }

    private static String containing(String typed) {
        return "%" + PlainText.line(typed, 200).strip().replaceAll("[!%_]", "!$0") + "%";
    }
}
