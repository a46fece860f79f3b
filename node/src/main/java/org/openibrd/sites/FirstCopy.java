package org.openibrd.sites;

import java.util.List;
import java.util.Optional;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.ReturnedChanges;
import org.openibrd.ledger.SnapshotLoader;
import org.openibrd.ledger.VersionVector;
import org.openibrd.text.Json;
import org.openibrd.text.RefusedException;

/**
 * Whether a site that has joined has a complete copy of the registry yet. Until it has, it must not say "not registered".
 *
 * <p>Any threads may ask at once. Only "complete" is remembered, which is final once the site runs. So a copy that another
 * process finishes is seen too.
 */
public final class FirstCopy {
    private static final String NAME = "welcome";

    /** What the inviting site said when this one joined: the members, and how many changes there were to copy. */
    public record Welcome(List<Site> sites, long changes) {}

    /** How many changes have been copied, of how many are known of. */
    public record Progress(long held, long total) {}

    private final Database database;
    private volatile boolean complete;

    public FirstCopy(Database database) {
        this.database = database;
    }

    public void begin(Welcome welcome) {
        database.update(handle -> SiteState.put(handle, NAME, Json.write(welcome)));
        complete = false;
    }

    /** Present while the copy is being made. */
    public Optional<Welcome> welcome() {
        if (complete) {
            return Optional.empty();
        }
        Optional<String> stored = SiteState.get(database, NAME);
        complete = stored.isEmpty();
        return stored.map(json -> Json.read(json, Welcome.class));
    }

    /** Present while the copy is being made. */
    public Optional<Progress> progress(Ledger ledger) {
        return welcome().map(welcome -> {
            long held = new SnapshotLoader(ledger)
                    .progress()
                    .map(SnapshotLoader.Progress::changes)
                    .orElseGet(() -> ledger.versionVector().ahead(VersionVector.NONE));
            return new Progress(held, Math.max(held, welcome.changes()));
        });
    }

    public boolean isComplete() {
        return welcome().isEmpty();
    }

    public void requireComplete() {
        if (!isComplete()) {
            throw RefusedException.unavailable("This site is still copying the registry, so its answer could be wrong. "
                    + "Use another site until the copy is done.");
        }
    }

    public void finish() {
        if (!isComplete()) {
            database.update(handle -> {
                SiteState.remove(handle, NAME);
                ReturnedChanges.forget(handle);
                SnapshotLoader.discard(handle, database.dialect());
            });
        }
    }
}
