package org.openibrd.ledger;

import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.SiteState;

/**
 * The log only grows, except in an erasure, a fork or a repair. Each of those replaces a stored token, so that any process
 * which keeps changes in memory can tell that they may be out of date.
 */
public final class LogRewrites {
    private static final String TOKEN = "last rewrite of the log";

    private LogRewrites() {}

    /** Call it in the transaction that alters or deletes changes. A count could repeat itself after a restore. */
    static void note(Handle transaction) {
        SiteState.put(transaction, TOKEN, UUID.randomUUID().toString());
    }

    /** Changes that are read after this call stay true for as long as it gives the same answer. */
    public static String last(Ledger ledger) {
        return ledger.siteState(TOKEN).orElse("");
    }
}
