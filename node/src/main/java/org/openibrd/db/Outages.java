package org.openibrd.db;

import java.net.SocketTimeoutException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientConnectionException;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openibrd.text.RefusedException;
import org.sqlite.SQLiteException;

/** Tells a database that is out of action, which a person can fix, from a bug. */
public final class Outages {
    private static final String FULL = "The site's disk is full, so nothing was stored. Look-ups go on. "
            + "Free some space, or make the change at another site.";
    private static final String AWAY = "The site's database cannot be reached. Try again shortly, or use another site.";
    private static final String SLOW =
            "The site's database took too long. Try again, ask for less at a time, or use another site.";
    static final String BUSY = "The site's database is busy, so nothing was stored. Try again shortly.";

    private Outages() {}

    /** For code inside a transaction, which sees a failure before the {@link Database} has explained it. */
    public static boolean isOutage(RuntimeException failure) {
        return explain(failure) instanceof RefusedException refused
                && refused.kind() == RefusedException.Kind.UNAVAILABLE;
    }

    static boolean isSilence(SQLException failure) {
        return Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(SocketTimeoutException.class::isInstance);
    }

    /** A connection failure, or a server that is starting or stopping. */
    static boolean isGone(SQLException failure) {
        return Objects.requireNonNullElse(failure.getSQLState(), "").matches("08...|57P..");
    }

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
                case 5, 6 -> BUSY;
                case 9 -> SLOW;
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
        // A wait for a lock was too long, or was ended as a deadlock.
        if (state.matches("55P03|40P01")) {
            return BUSY;
        }
        if (state.equals("57014") || failure instanceof SQLTimeoutException) {
            return SLOW;
        }
        // Also lack of resources, a standby that has not been promoted, and a transaction that was ended as stalled.
        return failure instanceof SQLTransientConnectionException
                        || isGone(failure)
                        || state.matches("53...|25006|25P03")
                ? AWAY
                : null;
    }
}
