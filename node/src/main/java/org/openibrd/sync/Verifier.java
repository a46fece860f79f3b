package org.openibrd.sync;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Peers;
import org.openibrd.sites.Site;
import org.openibrd.sites.Verifications;
import org.openibrd.sites.Verifications.Difference;
import org.openibrd.sites.Verifications.Mode;
import org.openibrd.sites.Verifications.Outcome;
import org.openibrd.text.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Checks that the sites store the same records. Marks cannot show that: they only say which changes arrived. */
public final class Verifier {
    private static final Logger LOG = LoggerFactory.getLogger(Verifier.class);
    private static final int LISTED = 100;
    private static final Duration POLL = Duration.ofSeconds(2);

    /** A site that has just started has catching up to do first. */
    private static final Duration SETTLING = Duration.ofMinutes(10);

    /** Whether to repair, and whom to believe where two logs disagree and nothing else decides. */
    public record Plan(boolean repair, Optional<String> trusted) {}

    private final Ledger ledger;
    private final Store own;
    private final Peers peers;
    private final FirstCopy firstCopy;
    private final Dialler dialler;
    private final Verifications verifications;
    private final Instant started;

    public Verifier(
            Ledger ledger, Store own, Peers peers, FirstCopy firstCopy, Dialler dialler, Verifications verifications) {
        this.ledger = ledger;
        this.own = own;
        this.peers = peers;
        this.firstCopy = firstCopy;
        this.dialler = dialler;
        this.verifications = verifications;
        started = ledger.clock().instant();
    }

    /** The background step: runs a verify that has been asked for, or the daily one. */
    public Duration runIfDue() {
        Instant now = ledger.clock().instant();
        Optional<Mode> asked = verifications.asked();
        boolean daily = now.isAfter(started.plus(SETTLING)) && verifications.isDue(now);
        if ((asked.isPresent() || daily) && firstCopy.isWhole()) {
            Outcome outcome = run(new Plan(asked.equals(Optional.of(Mode.REPAIR)), Optional.empty()), each -> {});
            asked.ifPresent(verifications::answered);
            if (outcome.differences() > 0) {
                LOG.warn("Verify found {} differences. Run 'ibrd sync verify --repair'.", outcome.differences());
            }
        }
        return POLL;
    }

    /** Compares with every peer that can be called, and hands over each difference as it is found. */
    public Outcome run(Plan plan, Consumer<Difference> report) {
        firstCopy.requireWhole();
        Findings findings = new Findings(report);
        List<String> compared = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        long objects = 0;
        for (Site site : others(skipped)) {
            try (Line line = dialler.dial(site)) {
                levelWith(line);
                Comparison.Party here = new Comparison.Party(ledger.site(), own);
                objects = new Comparison(here, new Comparison.Party(site.name(), line), plan, findings).run();
                compared.add(site.name());
            } catch (Refusal e) {
                // A site behind a firewall compares itself with this one.
                if (!peers.of(site.name()).onlyCallsIn(ledger.clock().instant())) {
                    skipped.add(site.name() + ": " + e.getMessage());
                }
            }
        }
        if (compared.isEmpty()) {
            objects = checkAlone(plan, findings);
        }
        Outcome outcome = new Outcome(
                ledger.clock().millis(), findings.left, findings.mended, objects, compared, skipped, findings.first);
        verifications.record(outcome);
        return outcome;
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
    private void levelWith(Line line) {
        try {
            new Leveller(line, ledger, peers, firstCopy).level();
        } catch (RuntimeException e) {
            LOG.debug("Verifying without first getting level with {}", line.peer(), e);
        }
    }

    /** With nobody to compare with, a row that no longer parses can still be found, and merged afresh. */
    private long checkAlone(Plan plan, Findings findings) {
        long objects = 0;
        Optional<Ref> after = Optional.empty();
        do {
            Store.Digests page = own.digests(new Repairs.Range(after, Optional.empty()), true);
            for (Repairs.Digest each : page.objects()) {
                if (each.value().equals(Repairs.UNREADABLE)) {
                    boolean mended = plan.repair()
                            && !own.changes(each.object()).isEmpty()
                            && !own.repair(each.object(), List.of()).equals(Repairs.UNREADABLE);
                    findings.accept(new Difference(each.object(), "unreadable at " + ledger.site(), mended));
                }
            }
            objects += page.objects().size();
            after = Comparison.end(page);
        } while (after.isPresent());
        return objects;
    }

    private static final class Findings implements Consumer<Difference> {
        private final Consumer<Difference> report;
        private final List<Difference> first = new ArrayList<>();
        private long left;
        private long mended;

        Findings(Consumer<Difference> report) {
            this.report = report;
        }

        @Override
        public void accept(Difference difference) {
            if (difference.mended()) {
                mended++;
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
