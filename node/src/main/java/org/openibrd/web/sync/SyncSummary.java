package org.openibrd.web.sync;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.openibrd.replication.FederationStatus;
import org.openibrd.replication.FederationStatus.Row;
import org.openibrd.text.Banner;

/**
 * Says in one sentence whether all is well. If it is not, the sentence names the worst thing.
 *
 * @param copying whether this site still fetches its first copy
 * @param differences those that the last verify left
 */
record SyncSummary(FederationStatus federation, boolean copying, int quarantined, long differences, Instant now) {
    /** A change that is younger than this is still on its way. */
    private static final Duration USUAL_DELAY = Duration.ofMinutes(1);

    Banner sentence() {
        if (copying) {
            return Banner.warning("This site is fetching its first copy, and answers no look-ups until it has it.");
        }
        if (federation.peers().isEmpty()) {
            return Banner.warning("This is the only site, so look-ups stop whenever it does.");
        }
        if (federation.peers().stream().noneMatch(Row::reachable)) {
            return Banner.danger("This site is in touch with no other site, so its answers may be out of date.");
        }
        return names(row -> !row.reachable() && !row.paused())
                .map(lost -> Banner.danger("This site cannot reach " + lost + "."))
                .or(this::damage)
                .or(() -> names(Row::paused).map(paused -> Banner.warning("Sync with " + paused + " is paused.")))
                .or(() -> names(this::isLate)
                        .map(late -> Banner.warning("Changes have waited more than a minute for " + late + ".")))
                .or(() -> names(row -> row.behind() > 0)
                        .map(ahead -> Banner.info("This site is fetching new changes from " + ahead + ".")))
                .orElse(Banner.success("All is well: this site is in sync with the other sites."));
    }

    private Optional<Banner> damage() {
        if (quarantined > 0) {
            return Optional.of(Banner.danger("Some changes could not be merged here, and are in quarantine.")
                    .leadingTo("/sync/set-aside"));
        }
        if (differences > 0) {
            return Optional.of(Banner.danger("The last verify found differences between the sites.")
                    .leadingTo("/sync/verify"));
        }
        return Optional.empty();
    }

    private boolean isLate(Row row) {
        return row.oldest().filter(made -> made.plus(USUAL_DELAY).isBefore(now)).isPresent();
    }

    private Optional<String> names(Predicate<Row> wanted) {
        List<String> names = federation.watched().stream()
                .filter(wanted)
                .map(row -> row.site().name())
                .toList();
        return names.isEmpty() ? Optional.empty() : Optional.of(String.join(" and ", names));
    }
}
