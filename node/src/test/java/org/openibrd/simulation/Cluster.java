package org.openibrd.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Transaction;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.SiteKey;

/** The machines of one simulation, with the time, the network and the one source of chance that they share. */
final class Cluster implements AutoCloseable {
    static final int MOST_SITES = 7;

    private static final int LONGEST_SETTLING_MILLIS = 90_000;
    private static final List<X509Certificate> CERTIFICATES = IntStream.range(0, MOST_SITES)
            .mapToObj(
                    i -> SiteKey.generate("site", "site.invalid", Instant.EPOCH).certificate())
            .toList();

    /** Forks, quarantined changes and damaged chunks are everyday events here, so these are silent meanwhile. */
    private static final List<Logger> LOGS =
            List.of(Logger.getLogger("org.openibrd.ledger"), Logger.getLogger("org.openibrd.replication.SnapshotCopy"));

    private static final AtomicInteger OPEN = new AtomicInteger();

    final Random random;
    final Timeline timeline = new Timeline();
    final Network network = new Network(this);
    final Auditor auditor = new Auditor(this);
    final List<Machine> machines = new ArrayList<>();
    private int sites;

    Cluster(long seed) {
        // The first numbers that Random draws from neighbouring seeds are alike.
        random = new Random(new SplittableRandom(seed).nextLong());
        OPEN.incrementAndGet();
    }

    Machine found() {
        Machine founder = newSite();
        LOGS.forEach(log -> log.setLevel(Level.OFF));
        founder.start();
        founder.write(transaction -> admit(founder, transaction, founder));
        return founder;
    }

    /** What {@code join} does at both ends. The links then make the copy, unless the joiner is told to. */
    Machine join(Machine inviter) {
        return join(inviter, false);
    }

    Machine join(Machine inviter, boolean bySnapshot) {
        Machine joiner = newSite();
        joiner.takesSnapshots = bySnapshot;
        timeline.note(joiner + " joins through " + inviter);
        inviter.write(transaction -> admit(inviter, transaction, joiner));
        new FirstCopy(joiner.database())
                .begin(new FirstCopy.Welcome(inviter.program().sites.all(), 0));
        joiner.start();
        return joiner;
    }

    /** Starts a copy of a machine's home beside it. The copy can call, but calls to the site reach the original. */
    Machine copy(Machine original) {
        Machine twin = new Machine(this, original.site, original.site + "'" + machines.size());
        timeline.note(twin + " is copied from " + original);
        twin.takesSnapshots = original.takesSnapshots;
        machines.add(twin);
        twin.restore(original.backUp());
        return twin;
    }

    /** Lets time pass until the sites that can reach each other agree. */
    void settle() {
        long end = timeline.now() + LONGEST_SETTLING_MILLIS;
        do {
            assertThat(timeline.now() < end)
                    .withFailMessage("the sites never come to agree")
                    .isTrue();
            timeline.pass(1_000);
        } while (!auditor.isSettled());
    }

    int sites() {
        return sites;
    }

    /** The machine at a site's address. */
    Machine at(String site) {
        return machines.stream()
                .filter(machine -> machine.site.equals(site))
                .findFirst()
                .orElseThrow();
    }

    <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    @Override
    public void close() {
        machines.forEach(Machine::close);
        if (OPEN.decrementAndGet() == 0) {
            LOGS.forEach(log -> log.setLevel(null));
        }
    }

    private Machine newSite() {
        String name = Character.toString('a' + sites++);
        machines.add(new Machine(this, name, name));
        return machines.getLast();
    }

    private static void admit(Machine inviter, Transaction transaction, Machine joiner) {
        X509Certificate certificate = CERTIFICATES.get(joiner.site.charAt(0) - 'a');
        String address = "https://" + joiner.site + ".invalid/sync";
        inviter.program().sites.add(transaction, Author.SYSTEM, joiner.site, address, certificate);
    }
}
