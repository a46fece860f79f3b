package org.openibrd.accounts;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;

/** When each API token was last used at this site. A request only touches memory, and nothing is replicated. */
public final class TokenUses {
    private static final String PREFIX = "token used ";

    private final Database database;

    public TokenUses(Database database) {
        this.database = database;
    }

    public Optional<Instant> last(ApiTokens.Issued token) {
        return SiteState.get(database, PREFIX + token.id()).map(Instant::parse);
    }

    /** Stores the uses since the last time, and returns how long to wait before the next. */
    public Duration store(ApiTokens tokens) {
        Map<String, Instant> due = tokens.takeUses();
        if (!due.isEmpty()) {
            database.update(handle -> due.forEach((id, at) -> SiteState.put(handle, PREFIX + id, at.toString())));
        }
        return Duration.ofSeconds(1);
    }
}
