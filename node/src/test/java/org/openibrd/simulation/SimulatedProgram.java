package org.openibrd.simulation;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.ObjectType;
import org.openibrd.ledger.ObjectTypes;
import org.openibrd.ledger.Projection;
import org.openibrd.ledger.Stored;
import org.openibrd.registry.Registrations;
import org.openibrd.replication.BulkCopy;
import org.openibrd.replication.Exchange;
import org.openibrd.replication.Link;
import org.openibrd.replication.Peers;
import org.openibrd.replication.Responder;
import org.openibrd.replication.SyncNow;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Site;
import org.openibrd.sites.Sites;
import org.openibrd.text.RefusedException;

/** One run of a site's program: the parts that ship, with events on the timeline where LinkScheduler has threads. */
final class SimulatedProgram {
    /** Unwinds the stack of a program that has been killed. Nothing that ships catches an error. */
    static final class Killed extends Error {
        private static final long serialVersionUID = 1;
    }

    private static final class CannotIndex extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    final Machine machine;
    final Ledger ledger;
    final FirstCopy firstCopy;
    final Sites sites;
    final Peers peers;
    final Responder responder;

    private final Cluster cluster;
    private final Map<String, Running> links = new TreeMap<>();
    private long dispatched = -1;
    private boolean complete;
    private String master = "";
    private boolean alive = true;
    private boolean doomed;
    private boolean initialising;

    SimulatedProgram(Cluster cluster, Machine machine) {
        this.cluster = cluster;
        this.machine = machine;
        ledger = new Ledger(
                machine.database(),
                machine.site,
                machine::now,
                cluster.random,
                new ObjectTypes(
                        ObjectType.of(Registrations.TYPE, ObjectType.Merge.BY_GROUP, ObjectType.Erasure.ON_REQUEST)
                                .indexedBy(new Index())));
        firstCopy = new FirstCopy(machine.database());
        sites = new Sites(ledger, firstCopy);
        peers = new Peers(machine.database(), sites, machine::now);
        responder = new Responder(ledger, peers, firstCopy);
        complete = firstCopy.isComplete();
    }

    boolean isAlive() {
        return alive;
    }

    /** True if it counts the site as another member. */
    boolean knows(String site) {
        return links.containsKey(site);
    }

    void kill() {
        if (alive) {
            cluster.timeline.note(machine + " is killed");
            alive = false;
        }
    }

    /** It will be killed in its next transaction on a registration, after the writes and before the commit. */
    void doom(boolean soon) {
        doomed = soon;
    }

    /** True while it is {@code ibrd init --join}, which runs no links and answers no calls. */
    boolean isInitialising() {
        return initialising;
    }

    Exchange exchangeWith(String peer) {
        return new Exchange(peer, cluster.network.connect(this, peer), ledger, peers, firstCopy);
    }

    /** The first copy as {@code ibrd init --join} makes it. */
    void copyFrom(String inviter) {
        initialising = true;
        command("the first copy", () -> new BulkCopy(exchangeWith(inviter), this::fetchAhead).run(() -> {}));
        initialising = false;
    }

    /** Runs beside the links, as the command does. Returns true if it succeeds. */
    boolean syncNow(String peer) {
        return command(
                "sync now",
                () -> cluster.auditor.checkSyncNow(machine, cluster.at(peer), new SyncNow(exchangeWith(peer))::run));
    }

    /** Each batch is fetched before the last is stored, and the other threads go on meanwhile. */
    private void fetchAhead(Runnable fetch) {
        cluster.timeline.pass(cluster.random.nextInt(2, 50));
        fetch.run();
        if (!alive) {
            throw new Killed();
        }
    }

    private boolean command(String name, Runnable work) {
        boolean finished;
        try {
            finished = run(work);
        } catch (RefusedException e) {
            finished = false;
        }
        cluster.timeline.note(machine + (finished ? " finishes " : " gives up ") + name);
        return finished;
    }

    /** Runs a step as one of its threads would. Returns false if the step did not finish. */
    boolean run(Runnable step) {
        try {
            step.run();
            return true;
        } catch (Killed | CannotIndex e) {
            return false;
        } finally {
            dispatch();
        }
    }

    /** If the log has grown: follows the list of sites, wakes the link to the master, and answers those who listen. */
    void dispatch() {
        boolean finished = alive && !complete && firstCopy.isComplete();
        if (finished) {
            complete = true;
            cluster.auditor.checkComplete(machine);
        }
        if (alive && (finished || dispatched != ledger.grown().count())) {
            dispatched = ledger.grown().count();
            List<String> others = sites.others().stream().map(Site::name).toList();
            links.keySet().retainAll(others);
            others.forEach(peer -> links.computeIfAbsent(peer, Running::new));
            followMaster();
            Optional.ofNullable(links.get(master)).ifPresent(live -> live.worker.wake());
            cluster.machines.stream()
                    .filter(Machine::isUp)
                    .forEach(other -> other.program().hear(machine.site));
        }
    }

    private void followMaster() {
        String before = master;
        master = peers.master();
        if (!master.equals(before) && knows(master)) {
            links.get(master).worker.wake();
            hear(master);
        }
    }

    private void hear(String site) {
        if (site.equals(master) && knows(site)) {
            links.get(site).listener.wake();
        }
    }

    /** A link and its two threads. */
    private final class Running {
        private final String peer;
        private final Strand worker;
        private final Strand listener;
        private boolean answers;

        Running(String peer) {
            this.peer = peer;
            Link link = new Link(exchangeWith(peer), cluster.random, SimulatedProgram.this::fetchAhead);
            worker = new Strand(() -> {
                Duration rest = link.work();
                if (answers != peers.of(peer).answers(machine.now())) {
                    answers = !answers;
                    followMaster();
                }
                return rest;
            });
            listener = new Strand(() -> {
                // An open request for changes is played as a request made when there are some.
                link.listen(Duration.ZERO);
                return Duration.ofSeconds(10);
            });
            worker.wake();
        }

        /** Repeats a step as a Worker does. */
        private final class Strand {
            private final Supplier<Duration> step;
            private long turn;
            private boolean busy;
            private boolean woken;
            private Duration rest;

            Strand(Supplier<Duration> step) {
                this.step = step;
            }

            void wake() {
                if (!woken) {
                    woken = true;
                    runIn(cluster.random.nextInt(1, 100));
                }
            }

            private void runIn(long millis) {
                long mine = ++turn;
                cluster.timeline.after(millis, () -> {
                    if (mine == turn && initialising) {
                        runIn(100);
                    } else if (mine == turn && !busy && alive && links.get(peer) == Running.this) {
                        busy = true;
                        woken = false;
                        rest = Duration.ofSeconds(3);
                        run(() -> rest = step.get());
                        busy = false;
                        runIn(woken ? 1 : Math.max(1, rest.toMillis()));
                    }
                });
            }
        }
    }

    /** Runs inside each transaction on a registration, which makes it the place to break one. */
    private final class Index implements Projection {
        @Override
        public String edition() {
            return "simulated";
        }

        @Override
        public void update(Handle handle, List<Stored> objects) {
            if (doomed) {
                kill();
                throw new Killed();
            }
            for (Stored object : objects) {
                if (machine.awkward.stream().anyMatch(object.state().key()::startsWith)) {
                    throw new CannotIndex();
                }
            }
        }
    }
}
