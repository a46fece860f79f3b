package org.openibrd.replication;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.replication.Feature.RELAY_FEATURES;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.ObjectTypes;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.VersionVector;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.SiteKey;
import org.openibrd.sites.Sites;
import org.openibrd.testing.MemoryDisk;
import org.openibrd.text.RefusedException;

/** What north knows of east and west, in its server and in a command. */
class PeersTest {
    private static final Announcement OLD = new Announcement("1.0.0", List.of());
    private static final Announcement NEW = new Announcement("9.0.0", List.of("time-travel", "relay-features"));

    private Instant now = Instant.parse("2030-01-01T00:00:00Z");
    private Runnable meanwhile = () -> {};
    private final MemoryDisk disk = new MemoryDisk();
    private final Ledger ledger = new Ledger(disk.database, "north", this::tick, new Random(1), new ObjectTypes());
    private final FirstCopy firstCopy = new FirstCopy(disk.database);
    private final Sites sites = new Sites(ledger, firstCopy);
    private final Peers server = new Peers(disk.database, sites, () -> now);
    private final Peers command = new Peers(disk.database, sites, () -> now);

    @BeforeEach
    void addSites() {
        for (String name : List.of("north", "east", "west")) {
            sites.introduce(
                    Author.SYSTEM,
                    name,
                    "https://site.invalid/sync",
                    SiteKey.generate(name, "site.invalid", now).certificate());
        }
    }

    @AfterEach
    void close() {
        disk.close();
    }

    @Test
    void aCallerThatAnnouncesNoFeatureLacksThemAllAndIsAnsweredAsByTheFirstRelease() {
        Responder responder = new Responder(ledger, server, firstCopy);

        Remote.Status toNew = responder.status("west", status("west", NEW));
        Remote.Status toOld = responder.status("east", status("east", OLD));

        assertThat(server.lacking(RELAY_FEATURES)).containsExactly("east");
        assertThat(toNew.program().has(RELAY_FEATURES)).isTrue();
        assertThat(toNew.members()).containsExactly(new Remote.Member("west", NEW, Duration.ZERO));
        assertThat(toOld.program().features()).isEmpty();
        assertThat(toOld.members()).isEmpty();
    }

    @Test
    void theYoungerAnnouncementWinsEvenIfItIsADowngrade() {
        eastSaysOfWest(NEW, Duration.ofDays(30_000));
        assertThat(server.has("west", RELAY_FEATURES)).isTrue();

        eastSaysOfWest(OLD, Duration.ofMinutes(5));
        eastSaysOfWest(NEW, Duration.ofMinutes(6));
        server.save();
        assertThat(command.lacking(RELAY_FEATURES)).containsExactly("west");

        now = now.plusSeconds(1);
        server.announced("west", NEW, List.of());
        eastSaysOfWest(OLD, Duration.ofSeconds(1));
        server.save();
        assertThat(command.lacking(RELAY_FEATURES)).isEmpty();
    }

    @Test
    void aDigestCountsAsAHeartbeatOnlyIfItIsTheSameHere() {
        Responder responder = new Responder(ledger, server, firstCopy);
        responder.status("east", status("east", NEW));
        Map<String, Announcement> programs = Map.of("north", Announcement.OWN, "east", NEW);
        String same = StatusDigest.of(ledger.versionVector(), programs);
        now = now.plusSeconds(2);

        assertThat(responder
                        .status("east", brief(StatusDigest.of(VersionVector.NONE, programs)))
                        .digest())
                .isEqualTo(same);
        assertThat(server.of("east").heardAt()).isLessThan(now.toEpochMilli());

        Remote.Status answer = responder.status("east", brief(same));
        assertThat(answer.versionVector().all()).isEmpty();
        assertThat(answer.members()).isEmpty();
        assertThat(server.of("east"))
                .extracting(Peer::heardAt, Peer::versionVector, Peer::program)
                .containsExactly(now.toEpochMilli(), ledger.versionVector(), NEW);

        eastSaysOfWest(OLD, Duration.ZERO);
        assertThat(responder.status("east", brief(same)).digest()).isNotEqualTo(same);
    }

    @Test
    void newsIsSavedAtOnceAndAMereHeartbeatBeforeThePeerCouldSeemSilent() {
        server.answered("east", VersionVector.NONE);
        server.saveNews();
        long saves = 0;
        for (int beat = 0; beat < 30; beat++) {
            long before = disk.database.commits().count(PeerTable.TOPIC);
            now = now.plus(Link.HEARTBEAT);
            assertThat(command.of("east").answers(now.plusSeconds(2)))
                    .as("with clocks 2 s apart")
                    .isTrue();
            server.answered("east", VersionVector.NONE);
            server.saveNews();
            saves += disk.database.commits().count(PeerTable.TOPIC) == before ? 0 : 1;
        }
        assertThat(saves).isEqualTo(10);

        server.answered("east", ledger.versionVector());
        server.saveNews();
        assertThat(command.of("east").versionVector()).isEqualTo(ledger.versionVector());
        now = now.plusMillis(1);
        server.failed("east", "No answer.", Duration.ZERO);
        server.saveNews();
        assertThat(command.of("east").error()).isEqualTo("No answer.");
    }

    @Test
    void nothingIsKeptOfASiteThatIsNoPeer() {
        server.announced(
                "east",
                NEW,
                List.of(
                        new Remote.Member("stranger", NEW, Duration.ZERO),
                        new Remote.Member("north", NEW, Duration.ZERO)));

        assertThat(List.of(server.of("stranger"), server.of("north"))).containsOnly(Peer.UNKNOWN);
    }

    @Test
    void aRowOfTheFirstReleaseGivesItsVersionAndNoFeature() {
        disk.database.update(handle -> handle.execute("INSERT INTO peer (site, state) VALUES ('east', ?)", """
                {"marks":{"byOrigin":{}},"heardAt":5,"answeredAt":5,"failedAt":0,"error":"","retryAt":0,\
                "clockAhead":0,"version":"1.0.0"}"""));

        assertThat(server.of("east").program()).isEqualTo(OLD);
    }

    @Test
    void syncNowWaitsForTheServerToSaveWhatAFirewalledPeerHolds() {
        server.pause("west", true);
        server.heard("east", ledger.versionVector());
        server.save();
        ledger.update(transaction -> transaction.set(new Ref("note", "1"), Author.SYSTEM, "note", Map.of("a", "b")));
        now = now.plusSeconds(1);
        server.heard("east", ledger.versionVector());

        List<SyncAll.Result> results = new SyncAll(ledger, command, site -> {
                    command.failed(site.name(), "No answer.", Duration.ZERO);
                    saveAfter(Duration.ofMillis(300));
                    throw RefusedException.unavailable("No answer.");
                })
                .run();

        assertThat(results).extracting(SyncAll.Result::failure).containsExactly(Optional.empty(), Optional.empty());
        assertThat(results.getFirst().row().pending()).isZero();
    }

    @Test
    void aFirewalledPeerThatStopsCallingBeforeItHasCaughtUpIsNotReached() {
        server.pause("west", true);
        command.heard("east", VersionVector.NONE);

        List<SyncAll.Result> results = new SyncAll(ledger, command, site -> {
                    command.failed(site.name(), "No answer.", Duration.ZERO);
                    meanwhile = () -> now = now.plusSeconds(1);
                    throw RefusedException.unavailable("No answer.");
                })
                .run();

        assertThat(results.getFirst().failure()).contains("No answer.");
    }

    /** The disk takes one thread only, so the server saves when the command next looks at the clock. */
    private void saveAfter(Duration delay) {
        long due = System.nanoTime() + delay.toNanos();
        meanwhile = () -> {
            if (System.nanoTime() - due > 0) {
                server.save();
            }
        };
    }

    private Instant tick() {
        meanwhile.run();
        return now;
    }

    private void eastSaysOfWest(Announcement program, Duration age) {
        server.announced("east", NEW, List.of(new Remote.Member("west", program, age)));
    }

    private Remote.Status brief(String digest) {
        return new Remote.Status(
                "east", new Announcement(NEW.version(), List.of()), now, VersionVector.NONE, List.of(), digest);
    }

    private Remote.Status status(String site, Announcement program) {
        return new Remote.Status(site, program, now, VersionVector.NONE, List.of());
    }
}
