package org.openibrd.db;

import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.openibrd.text.RefusedException;
import org.sqlite.SQLiteException;

/** Tells a database that is out of action, which a person can fix, from a bug. */
final class Outages {
    private static final String FULL = "The site's disk is full, so nothing was stored. Look-ups go on. "
            + "Free some space, or make the change at another site.";
    private static final String AWAY = "The site's database cannot be reached. Try again shortly, or use another site.";

    private Outages() {}

    static RuntimeException explain(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String reason = cause instanceof SQLException sql ? reason(sql) : null;
            if (reason != null) {
                return RefusedException.unavailable(reason, failure);
            }
        }
        return failure;
    }

    private static @Nullable String reason(SQLException failure) {
        if (failure instanceof SQLiteException sqlite) {
            return switch (sqlite.getResultCode().code & 0xFF) {
                case 5, 6 -> "The site's database is busy, so nothing was stored. Try again shortly.";
                case 13 -> FULL;
                case 8, 10, 14 ->
                    "The site's database file cannot be used, so nothing was stored. "
                            + "Check whether the disk is full, and the permissions of the home folder.";
                case 11, 26 -> "The site's database file is damaged. Restore a backup, or join the site anew.";
                default -> null;
            };
        }
        String state = Objects.requireNonNullElse(failure.getSQLState(), "");
        if (state.equals("53100")) {
            return FULL;
        }
        // Connection failures, lack of resources, shutdowns, and a standby that has not been promoted.
        return failure instanceof SQLTransientConnectionException || state.matches("08...|53...|57P..|25006")
                ? AWAY
                : null;
    }
}
