package org.openibrd.replication;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.replication.Verifications.Difference;
import org.openibrd.replication.Verifications.Mode;
import org.openibrd.replication.Verifications.Outcome;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Site;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks that the sites store the same records and histories. Version vectors only say which changes arrived. */
public final class Verifier {
    private static final Logger LOG = LoggerFactory.getLogger(Verifier.class);
    private static final int LISTED = 100;
    private static final Duration POLL = Duration.ofSeconds(2);

    /** A site that has just started has catching up to do first. */
    private static final Duration SETTLING = Duration.ofMinutes(10);

    /**
     * How to verify.
     *
     * @param trusted whom to believe where two logs disagree and nothing else decides
     * @param wholeLogs whether to fetch the whole log of a peer whose history cannot be compared otherwise. That is too
     *     much for every day
     */
    public record Plan(boolean repair, Optional<String> trusted, boolean wholeLogs) {}

    private final Ledger ledger;
    private final Store own;
    private final Peers peers;
    private final FirstCopy firstCopy;
    private final Function<Site, Connection> connect;
    private final Verifications verifications;
    private final Instant started;

    public Verifier(
            Ledger ledger,
            Store own,
            Peers peers,
            FirstCopy firstCopy,
            Function<Site, Connection> connect,
            Verifications verifications) {
        this.ledger = ledger;
        this.own = own;
        this.peers = peers;
        this.firstCopy = firstCopy;
        this.connect = connect;
        this.verifications = verifications;
        started = ledger.clock().instant();
    }

    /** The background step: runs a verify that has been asked for, or the daily one. */
    public Duration runIfDue() {
        Instant now = ledger.clock().instant();
        Optional<Mode> asked = verifications.asked();
        boolean daily = now.isAfter(started.plus(SETTLING)) && verifications.isDue(now);
        if ((asked.isPresent() || daily) && firstCopy.isComplete()) {
            Outcome outcome = run(
                    new Plan(asked.equals(Optional.of(Mode.REPAIR)), Optional.empty(), asked.isPresent()), each -> {});
            asked.ifPresent(verifications::answered);
            if (outcome.differences() > 0) {
                LOG.warn("Verify found {} differences. Run 'ibrd sync verify --repair'.", outcome.differences());
            }
        }
        return POLL;
    }

    /** Compares with every peer that can be called, and hands over each difference as it is found. */
    public Outcome run(Plan plan, Consumer<Difference> report) {
        firstCopy.requireComplete();
        Tally tally = new Tally(report);
        List<String> compared = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        long objects = 0;
        for (Site site : others(skipped)) {
            try (Connection connection = connect.apply(site)) {
                syncWith(site.name(), connection);
                objects = compare(site.name(), connection, plan, tally);
                compared.add(site.name());
            } catch (RefusedException e) {
                // A site behind a firewall compares itself with this one.
                if (!peers.of(site.name()).onlyCallsIn(ledger.clock().instant())) {
                    skipped.add(site.name() + ": " + e.getMessage());
                }
            }
        }
        if (compared.isEmpty()) {
            objects = checkAlone(plan, tally);
        }
        Outcome outcome = new Outcome(
                ledger.clock().millis(), tally.left, tally.repaired, objects, compared, skipped, tally.first);
        verifications.record(outcome);
        return outcome;
    }

    private long compare(String peer, Connection connection, Plan plan, Tally tally) {
        StoreComparison comparison = new StoreComparison(
                new StoreComparison.Party(ledger.site(), own),
                new StoreComparison.Party(peer, connection),
                plan,
                tally);
        if (comparison.peerDigestsHistories()) {
            return comparison.run();
        }
        if (!plan.wholeLogs()) {
            return comparison.runWithSuspects(Set.of());
        }
        Set<Ref> suspects;
        try {
            suspects = new WholeLogComparison(ledger, connection).suspects();
        } catch (RefusedException e) {
            // A damaged row stops a peer from sending its log. Its records can still be compared and repaired.
            long objects = comparison.runWithSuspects(Set.of());
            throw RefusedException.unavailable(
                    "its " + objects + " objects were, but its history could not be read. " + e.getMessage(), e);
        }
        return comparison.runWithSuspects(suspects);
    }

    /** Those that are paused are left alone. */
    private List<Site> others(List<String> skipped) {
        try {
            return peers.unpaused().keySet().stream().sorted(Site.BY_RANK).toList();
        } catch (IllegalStateException damaged) {
            skipped.add("every peer: the list of sites cannot be read. Repair it, and then verify again.");
            return List.of();
        }
    }

    /** So that little is in flight, and no fork is open. Damage may be just what prevents it. */
    private void syncWith(String peer, Remote remote) {
        try {
            new SyncNow(new Exchange(peer, remote, ledger, peers, firstCopy)).run();
        } catch (RuntimeException e) {
            LOG.debug("Verifying without first syncing with {}", peer, e);
        }
    }

    /** With nobody to compare with, a row that no longer parses can still be found, and merged afresh. */
    private long checkAlone(Plan plan, Tally tally) {
        long objects = 0;
        Optional<Ref> after = Optional.empty();
        do {
            Store.Digests page = own.digests(new Repairs.Range(after, Optional.empty()), true, false);
            for (Repairs.Digest each : page.objects()) {
                if (each.value().equals(Repairs.UNREADABLE)) {
                    boolean repaired = plan.repair()
                            && !own.changes(each.object()).isEmpty()
                            && !own.repair(each.object(), List.of()).equals(Repairs.UNREADABLE);
                    tally.accept(new Difference(each.object(), "unreadable at " + ledger.site(), repaired));
                }
            }
            objects += page.objects().size();
            after = StoreComparison.end(page);
        } while (after.isPresent());
        return objects;
    }

    private static final class Tally implements Consumer<Difference> {
        private final Consumer<Difference> report;
        private final List<Difference> first = new ArrayList<>();
        private long left;
        private long repaired;

        Tally(Consumer<Difference> report) {
            this.report = report;
        }

        @Override
        public void accept(Difference difference) {
            if (difference.repaired()) {
                repaired++;
            } else {
                left++;
            }
            if (first.size() < LISTED) {
                first.add(difference);
            }
            report.accept(difference);
        }
    }
}
