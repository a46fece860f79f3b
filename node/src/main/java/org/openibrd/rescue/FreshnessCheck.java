package org.openibrd.rescue;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Peer;
import org.openibrd.replication.Peers;
import org.openibrd.sites.Membership;
import org.openibrd.sites.Site;
import org.openibrd.text.Formats;

/**
 * Decides whether this site's answers may lack what was entered elsewhere. Pages, the API and commands all ask here, so
 * they cannot disagree. It makes only point reads, so a slow search does not delay it. Any threads may ask at once.
 */
public final class FreshnessCheck {
    public static final String REMOVED = Membership.REMOVED + " It gets no more changes. Use another site.";

    /** The API asks for each of thousands of answers a second. */
    private static final Duration REUSE = Duration.ofMillis(100);

    private record Checked(Freshness freshness, long nanoTime) {}

    private final Ledger ledger;
    private final Peers peers;
    private final Membership membership;
    private final Supplier<Optional<String>> restored;
    private volatile @Nullable Checked last;

    /** {@code restored} gives a warning for as long as the site may lack what came after its backup. */
    public FreshnessCheck(Ledger ledger, Peers peers, Membership membership, Supplier<Optional<String>> restored) {
        this.ledger = ledger;
        this.peers = peers;
        this.membership = membership;
        this.restored = restored;
    }

    public Freshness now() {
        if (membership.isRemoved()) {
            return new Freshness(true, REMOVED);
        }
        return restored.get().map(warning -> new Freshness(true, warning)).orElseGet(this::comparedWithPeers);
    }

    /** The doubt, if there is one, in words that stand without a page around them. */
    public Optional<String> caution() {
        Checked checked = last;
        if (checked == null || System.nanoTime() - checked.nanoTime() > REUSE.toNanos()) {
            checked = new Checked(now(), System.nanoTime());
            last = checked;
        }
        return Optional.of(checked.freshness()).filter(Freshness::doubtful).map(Freshness::sentence);
    }

    private Freshness comparedWithPeers() {
        Map<Site, Peer> others = peers.all();
        if (others.isEmpty()) {
            return new Freshness(false, "It is the only site, so its copy is current.");
        }
        Instant now = ledger.clock().instant();
        List<String> reachable = others.entrySet().stream()
                .filter(other -> other.getValue().reachable(now))
                .map(other -> other.getKey().name())
                .filter(name -> !peers.isPaused(name))
                .toList();
        if (reachable.isEmpty()) {
            return cutOff(
                    others.values().stream().mapToLong(Peer::heardAt).max().orElse(0));
        }
        VersionVector mine = ledger.versionVector();
        long behind = others.values().stream()
                .mapToLong(peer -> peer.versionVector().ahead(mine))
                .max()
                .orElse(0);
        return behind > 0
                ? new Freshness(
                        true,
                        "This site is still receiving changes from other sites: " + Formats.number(behind) + " to go.")
                : new Freshness(false, "Its copy is in step with " + String.join(", ", reachable) + ".");
    }

    private static Freshness cutOff(long heardAt) {
        String contact = heardAt == 0
                ? "It has not heard from any other site yet."
                : "It last heard from another site at " + Formats.time(Instant.ofEpochMilli(heardAt), false) + ".";
        return new Freshness(true, "This site is cut off. " + contact + " Later changes made elsewhere are not here.");
    }
}
