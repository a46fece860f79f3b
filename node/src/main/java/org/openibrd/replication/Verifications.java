package org.openibrd.replication;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.ledger.Ref;
import org.openibrd.text.Json;

/** What the last verify found, and whether another is due. */
public final class Verifications {
    private static final String LAST = "last verify";
    private static final String ASKED = "verify asked";
    private static final Duration EVERY = Duration.ofDays(1);

    public enum Mode {
        REPORT,
        REPAIR
    }

    /**
     * An object that was not the same here and at a peer, or could not be read.
     *
     * @param finding what is wrong and where, and what was done, in words that hold no stored value
     */
    public record Difference(
            Ref object,
            String finding,
            @JsonProperty("mended") boolean repaired) {}

    /**
     * One run.
     *
     * @param at when it ended, in milliseconds
     * @param differences how many were found and not fixed; an object counts once for each peer that it differs from
     * @param first the first hundred found
     * @param skipped why each site that could not be compared was not
     */
    public record Outcome(
            long at,
            long differences,
            @JsonProperty("mended") long repaired,
            long objects,
            List<String> compared,
            List<String> skipped,
            List<Difference> first) {}

    private final Database database;

    public Verifications(Database database) {
        this.database = database;
    }

    public Optional<Outcome> last() {
        return SiteState.get(database, LAST).map(json -> Json.read(json, Outcome.class));
    }

    public void record(Outcome outcome) {
        database.update(handle -> SiteState.put(handle, LAST, Json.write(outcome)));
    }

    /** Asks whichever process runs the daily verify for one now. */
    public void ask(Mode mode) {
        database.update(handle -> SiteState.put(handle, ASKED, mode.name()));
    }

    /** Present until the run that was asked for has ended. */
    public Optional<Mode> asked() {
        return SiteState.get(database, ASKED).map(Mode::valueOf);
    }

    /** A repair that was asked for during a plain run still stands. */
    public void answered(Mode mode) {
        database.update(handle -> SiteState.remove(handle, ASKED, mode.name()));
    }

    public boolean isDue(Instant now) {
        return last().map(last -> Math.abs(now.toEpochMilli() - last.at()) >= EVERY.toMillis())
                .orElse(true);
    }
}
