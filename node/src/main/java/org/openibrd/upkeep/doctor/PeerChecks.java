package org.openibrd.upkeep.doctor;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.openibrd.config.Config;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Peer;
import org.openibrd.replication.Peers;
import org.openibrd.sites.Site;
import org.openibrd.sites.Sites;
import org.openibrd.text.RefusedException;

/** Calls each peer, and compares this site's clock with theirs. */
public final class PeerChecks {
    private static final Duration TOLERANCE = Duration.ofMinutes(1);
    private static final String SET_CLOCK = "Let NTP set the clock: timedatectl set-ntp true";

    public record PeerAnswer(String version, Instant time, VersionVector versionVector) {}

    private final Config config;
    private final Ledger ledger;
    private final Sites sites;
    private final Peers peers;
    private final Function<Site, Supplier<PeerAnswer>> connect;

    /** A call throws a {@link RefusedException} that gives the cause and the remedy. */
    public PeerChecks(
            Config config, Ledger ledger, Sites sites, Peers peers, Function<Site, Supplier<PeerAnswer>> connect) {
        this.config = config;
        this.ledger = ledger;
        this.sites = sites;
        this.peers = peers;
        this.connect = connect;
    }

    public List<Diagnosis> all() {
        List<Diagnosis> found = new ArrayList<>(membership().stream().toList());
        Map<String, Duration> ahead = new LinkedHashMap<>();
        peers.all().forEach((site, known) -> found.add(call(site, known, ahead)));
        if (sites.others().isEmpty()) {
            found.add(Diagnosis.warning(
                    "peers",
                    "This is the only site, so look-ups stop when it does.",
                    "Add another with 'ibrd site invite'."));
        }
        found.add(clock(ahead));
        return found;
    }

    private Optional<Diagnosis> membership() {
        Optional<Site> self = sites.named(sites.self());
        if (self.isEmpty()) {
            return Optional.of(Diagnosis.problem(
                    "peers", "This site has been removed from its federation.", "Join it anew, in an empty home."));
        }
        return self.filter(site -> !site.address().equals(config.syncUrl()))
                .map(site -> Diagnosis.warning(
                        "peers",
                        "The other sites call this one at " + site.address() + ", but its settings say "
                                + config.syncUrl() + ".",
                        "Run 'ibrd site move " + site.name() + " " + config.syncUrl()
                                + "', or correct sync.host and sync.port."));
    }

    private Diagnosis call(Site site, Peer known, Map<String, Duration> ahead) {
        String subject = "peer " + site.name();
        try {
            PeerAnswer answer = connect.apply(site).get();
            ahead.put(site.name(), Duration.between(ledger.clock().instant(), answer.time()));
            VersionVector own = ledger.versionVector();
            return Diagnosis.ok(
                    subject,
                    "It answers, and runs version " + answer.version() + ". Changes to send: "
                            + own.ahead(answer.versionVector()) + ". To fetch: "
                            + answer.versionVector().ahead(own) + ".");
        } catch (RefusedException e) {
            return known.reachable(ledger.clock().instant())
                    ? Diagnosis.warning(
                            subject,
                            String.valueOf(e.getMessage()),
                            "It called this site just now, which is enough for sync.")
                    : Diagnosis.problem(subject, e);
        }
    }

    private Diagnosis clock(Map<String, Duration> ahead) {
        if (ahead.isEmpty()) {
            return Diagnosis.warning(
                    "clock",
                    "It reads " + ledger.clock().instant().truncatedTo(ChronoUnit.SECONDS)
                            + ", and there is no peer to compare it with.",
                    "If that is wrong: " + SET_CLOCK);
        }
        List<String> differences = ahead.entrySet().stream()
                .filter(peer -> peer.getValue().abs().compareTo(TOLERANCE) > 0)
                .map(peer -> peer.getValue().abs().toSeconds() + " s "
                        + (peer.getValue().isNegative() ? "ahead of " : "behind ") + peer.getKey())
                .toList();
        if (differences.isEmpty()) {
            return Diagnosis.ok("clock", "It is within a minute of every peer that answers.");
        }
        String text = "It is " + String.join(", and ", differences) + ".";
        return differences.size() == ahead.size()
                ? Diagnosis.problem("clock", text, SET_CLOCK)
                : Diagnosis.warning(
                        "clock", text, "The other peers agree with this site, so have the clock set there.");
    }
}
