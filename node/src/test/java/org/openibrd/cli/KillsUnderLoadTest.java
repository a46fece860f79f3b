package org.openibrd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Registrations;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** Three real processes on both databases. Each in turn gets kill -9, and the master again, while writers and a reader keep on. */
class KillsUnderLoadTest {
    private static final int KILLS = 4;
    private static final int WRITES_BETWEEN = 20;

    /** A registration, and the sites that its save said held it. */
    private record Acknowledged(int serial, List<String> storedAt) {}

    @TempDir
    Path folder;

    private final Map<String, ServedSite> sites = new LinkedHashMap<>();
    private final Deque<Acknowledged> acknowledged = new ConcurrentLinkedDeque<>();
    private final AtomicInteger serials = new AtomicInteger(1);
    private final AtomicInteger answers = new AtomicInteger();

    /** Counts each site's kills and returns, so it is odd while the site is away. */
    private final Map<String, Integer> lives = new ConcurrentHashMap<>();

    private final List<Future<?>> load = new ArrayList<>();
    private volatile boolean done;

    @AfterEach
    void stop() {
        sites.values().forEach(ServedSite::close);
    }

    @Test
    void aSurvivorAlwaysAnswersAndNoAcknowledgedWriteIsLost() throws Exception {
        List<TestSite> homes = federate();
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            try {
                sites.values().forEach(site -> load.add(threads.submit(repeat(() -> write(site)))));
                load.add(threads.submit(repeat(this::read)));
                for (int kill = 0; kill < KILLS; kill++) {
                    killAndRestart(List.copyOf(sites.values()).get(kill % sites.size()));
                }
            } finally {
                done = true;
            }
        }
        for (Future<?> thread : load) {
            thread.get();
        }

        for (TestSite home : homes) {
            home.open();
        }
        try {
            Waits.eventually(() -> assertThat(homes.stream()
                            .map(home -> home.node.ledger.versionVector())
                            .distinct())
                    .hasSize(1));
            for (TestSite home : homes) {
                assertThat(acknowledged)
                        .allMatch(write ->
                                home.find(Samples.plbId(write.serial())).isPresent());
                assertThat(home.node.ledger.all(Registrations.TYPE))
                        .isEqualTo(homes.getFirst().node.ledger.all(Registrations.TYPE));
            }
        } finally {
            homes.forEach(TestSite::close);
        }
        assertThat(acknowledged).anyMatch(write -> write.storedAt().size() > 1);
    }

    private List<TestSite> federate() throws Exception {
        List<TestSite> homes;
        String token;
        try (TestSite north = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            north.register(Samples.plb(1));
            token = north.token("admin", Role.ADMIN);
            try (TestSite east = north.invite("east", Dialect.POSTGRESQL);
                    TestSite south = north.invite("south", Dialect.SQLITE)) {
                homes = List.of(north, east, south);
            }
        }
        for (TestSite home : homes) {
            ServedSite site = new ServedSite(home.home, Map.of(), token);
            sites.put(site.name(), site);
            lives.put(site.name(), 0);
        }
        for (ServedSite site : sites.values()) {
            site.awaitHealth();
        }
        return homes;
    }

    private void killAndRestart(ServedSite site) throws Exception {
        awaitLoad();
        lives.merge(site.name(), 1, Integer::sum);
        site.kill();
        awaitLoad();
        site.restart();
        lives.merge(site.name(), 1, Integer::sum);
    }

    private void awaitLoad() throws Exception {
        int writes = acknowledged.size() + WRITES_BETWEEN;
        int reads = answers.get() + WRITES_BETWEEN;
        Waits.eventually(() -> assertThat((acknowledged.size() >= writes && answers.get() >= reads)
                        || load.stream().anyMatch(Future::isDone))
                .isTrue());
        for (Future<?> thread : load) {
            if (thread.isDone()) {
                thread.get();
            }
        }
    }

    private void write(ServedSite site) {
        int serial = serials.incrementAndGet();
        ifSurviving(site, () -> site.register(serial)).ifPresent(response -> {
            List<String> storedAt = new ArrayList<>();
            response.expect(201).json().get("storedAt").forEach(name -> storedAt.add(name.asText()));
            acknowledged.add(new Acknowledged(serial, storedAt));
        });
    }

    /** Every site must have the first beacon, and the latest must be wherever its save said that it was. */
    private void read() {
        sites.values().forEach(site -> read(site, 1));
        Optional.ofNullable(acknowledged.peekLast())
                .ifPresent(write -> write.storedAt().forEach(name -> read(sites.get(name), write.serial())));
    }

    private void read(ServedSite site, int serial) {
        ifSurviving(site, () -> site.lookUp(serial)).ifPresent(response -> {
            assertThat(response.expect(200).body()).contains("Ben Marsh");
            answers.incrementAndGet();
        });
    }

    /** A call may fail only if its site is killed meanwhile. */
    private Optional<Http.Response> ifSurviving(ServedSite site, Supplier<Http.Response> call) {
        int life = lives.get(site.name());
        try {
            return life % 2 == 0 ? Optional.of(call.get()) : Optional.empty();
        } catch (UncheckedIOException e) {
            if (lives.get(site.name()) == life) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Paced, so that the load leaves a starting process some of the machine. */
    private Callable<Void> repeat(Runnable step) {
        return () -> {
            while (!done) {
                step.run();
                Thread.sleep(50);
            }
            return null;
        };
    }
}
