package org.openibrd.rescue;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.replication.FederationStatus;
import org.openibrd.text.Banner;
import org.openibrd.text.Formats;

/**
 * How far this site's copy can be trusted to hold what was entered at the others.
 *
 * @param doubtful true if changes made elsewhere may be missing
 */
public record Freshness(boolean doubtful, String sentence) {
    public static Freshness of(FederationStatus overview) {
        List<FederationStatus.Row> peers = overview.peers();
        if (peers.isEmpty()) {
            return new Freshness(false, "It is the only site, so its copy is current.");
        }
        if (peers.stream().noneMatch(FederationStatus.Row::reachable)) {
            long heard =
                    peers.stream().mapToLong(row -> row.peer().heardAt()).max().orElse(0);
            return new Freshness(
                    true,
                    (heard == 0
                                    ? "It has not heard from any other site yet."
                                    : "It last heard from another site at "
                                            + Formats.time(Instant.ofEpochMilli(heard), false) + ".")
                            + " Later changes made elsewhere are not here.");
        }
        long behind =
                peers.stream().mapToLong(FederationStatus.Row::behind).max().orElse(0);
        return behind > 0
                ? new Freshness(
                        true, "It is still receiving changes from other sites: " + Formats.number(behind) + " to go.")
                : new Freshness(
                        false,
                        "Its copy is in step with "
                                + peers.stream()
                                        .filter(FederationStatus.Row::reachable)
                                        .map(row -> row.site().name())
                                        .collect(Collectors.joining(", "))
                                + ".");
    }

    public Optional<Banner> warning() {
        return doubtful
                ? Optional.of(Banner.warning("This site’s copy may be behind").saying(sentence))
                : Optional.empty();
    }
}
