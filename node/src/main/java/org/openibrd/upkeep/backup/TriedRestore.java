package org.openibrd.upkeep.backup;

import java.time.Instant;
import java.util.Optional;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.text.Formats;
import org.openibrd.text.Json;

/**
 * A trial restore that worked. Times are in milliseconds since 1970.
 *
 * @param foundBeacon false if the backup held no beacon to look up
 */
public record TriedRestore(long at, long backupAt, boolean foundBeacon) {
    private static final String STATE = "tried restore";

    public static Optional<TriedRestore> last(Database database) {
        return database.read(handle -> SiteState.get(handle, STATE)).map(json -> Json.read(json, TriedRestore.class));
    }

    public void save(Database database) {
        database.update(handle -> SiteState.put(handle, STATE, Json.write(this)));
    }

    public String describe() {
        return "The backup of " + time(backupAt) + " was restored at " + time(at) + ". "
                + (foundBeacon ? "A beacon was found in it." : "It held no beacon to look up.");
    }

    private static String time(long millis) {
        return Formats.time(Instant.ofEpochMilli(millis), false);
    }
}
