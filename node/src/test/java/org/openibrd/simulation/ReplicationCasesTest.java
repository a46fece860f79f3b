package org.openibrd.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.VersionVector;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.replication.Feature;
import org.openibrd.replication.Link;
import org.openibrd.replication.Peers;
import org.openibrd.text.RefusedException;

/**
 * Ways in which other replicated systems have failed, each as one scripted simulation. After each, the invariants are
 * checked as well. Two more cases need no links, and are in {@code LedgerTest} on both databases: {@code
 * numbersFollowTheOrderOfCommitsAmongManyWriters} and {@code anEditBeatsTheValueItSawThoughItsClockIsAnHourSlow}.
 */
class ReplicationCasesTest {
    private static final HexId BEACON = Clerk.BEACONS.getFirst();
    private static final Actor VISITOR = new Actor.Visitor("192.0.2.1");

    private final Cluster cluster = new Cluster(1);
    private final Machine master = cluster.found();
    private final Machine east = cluster.join(master);
    private final Machine south = cluster.join(master);

    @BeforeEach
    void start() {
        cluster.settle();
    }

    @AfterEach
    void check() {
        try (cluster) {
            repair();
            cluster.auditor.checkIdentical();
        }
    }

    @Test
    void aRestoredSitesOldAndNewChangesReachEveryone() {
        note(east, "before");
        Machine.Backup backup = east.backUp();
        note(east, "forgotten");
        cluster.settle();
        east.restore(backup);
        note(east, "new");
        cluster.settle();

        assertThat(cluster.machines)
                .allSatisfy(site -> assertThat(notes(site)).containsExactly("before", "forgotten", "new"));
    }

    @Test
    void aRecreatedTargetIsSentEverythingAgain() {
        Machine.Backup empty = east.backUp();
        note(master, "one");
        note(south, "two");
        cluster.settle();
        cluster.machines.forEach(other -> cluster.network.cut(east, other));
        east.restore(empty);
        cluster.settle();

        assertThat(notes(east)).containsExactly("one", "two");
    }

    @Test
    void aReloadedSiteGetsItsOwnChangesBackAndTakesANewOrigin() {
        note(east, "first");
        Machine.Backup backup = east.backUp();
        Change own = note(east, "second");
        cluster.settle();
        east.restore(backup);
        cluster.settle();

        assertThat(notes(east)).containsExactly("first", "second");
        assertThat(note(east, "third").origin()).isNotEqualTo(own.origin());
    }

    @Test
    void changesMadeDuringAJoinAreNotSkipped() {
        cluster.network.setLargestBatch(1);
        Machine joiner = cluster.join(east);
        noteBetweenBatches(joiner, joiner.ledger().versionVector(), List.of(master, east, south));
        cluster.settle();

        assertThat(notes(joiner)).containsExactly(master.site, east.site, south.site);
    }

    /** Each time that the joiner has stored more, the next of the sites makes a change. */
    private void noteBetweenBatches(Machine joiner, VersionVector before, List<Machine> sites) {
        VersionVector held = joiner.ledger().versionVector();
        boolean moved = !held.equals(before);
        if (moved) {
            assertThat(joiner.isServing()).isFalse();
            note(sites.getFirst(), sites.getFirst().site);
        }
        List<Machine> left = moved ? sites.subList(1, sites.size()) : sites;
        if (!left.isEmpty()) {
            cluster.timeline.after(1, () -> noteBetweenBatches(joiner, held, left));
        }
    }

    @Test
    void aLateChangeDatedBeforeTheLastSyncArrives() {
        isolate(east);
        east.moveClock(Duration.ofDays(-1));
        note(east, "late");
        note(master, "recent");
        cluster.settle();
        repair();

        assertThat(notes(south)).containsExactly("late", "recent");
    }

    @Test
    void aWrongClockIsReportedAndStopsNothing() {
        east.moveClock(Duration.ofDays(400));
        note(east, "from the future");
        cluster.settle();
        master.write(
                transaction -> transaction.set(ref("from the future"), Author.SYSTEM, "edit", Map.of("text", "seen")));
        cluster.timeline.pass(Link.HEARTBEAT.toMillis() * 2);

        assertThat(east.ledger().get(ref("from the future")).value("text")).isEqualTo("seen");
        assertThat(master.program().peers.of(east.site).clockAhead())
                .isEqualTo(Duration.ofDays(400).toMillis());
    }

    @Test
    void whatTwoSitesDeleteTheThirdDoesNotKeep() {
        note(master, "doomed");
        cluster.settle();
        cluster.machines.forEach(this::isolate);
        List.of(master, east)
                .forEach(site -> site.write(transaction -> transaction.erase(ref("doomed"), Author.SYSTEM)));
        note(south, "doomed");
        repair();

        assertThat(cluster.machines).allSatisfy(site -> assertThat(notes(site)).isEmpty());
    }

    @Test
    void nothingDeletedComesBackWithASiteThatWasAwayForYears() {
        note(south, "doomed");
        cluster.settle();
        south.program().kill();
        master.write(transaction -> transaction.erase(ref("doomed"), Author.SYSTEM));
        cluster.settle();
        cluster.machines.forEach(site -> site.moveClock(Duration.ofDays(3_650)));
        south.start();
        note(south, "doomed");
        cluster.settle();

        assertThat(cluster.machines).allSatisfy(site -> assertThat(notes(site)).isEmpty());
    }

    @Test
    void oneIdRegisteredOnBothSidesOfAPartitionHasOneHolderAndOneClaim() {
        isolate(east);
        register(east, "1");
        cluster.timeline.pass(1_000);
        register(south, "2");
        repair();
        note(east, "afterwards");
        cluster.settle();

        for (Machine site : cluster.machines) {
            assertThat(dossier(site).orElseThrow().all())
                    .extracting(one -> one.get(Field.OWNER_NAME))
                    .containsExactly("1", "2");
            assertThat(notes(site)).containsExactly("afterwards");
        }
    }

    @Test
    void aBatchCutShortByACrashLeavesNoProgressAndIsSentAgain() {
        VersionVector before = east.ledger().versionVector();
        east.program().doom(true);
        register(master, "1");
        cluster.settle();
        assertThat(east.isUp()).isFalse();
        assertThat(east.ledger().versionVector()).isEqualTo(before);
        assertThat(dossier(east)).isEmpty();

        east.start();
        cluster.settle();
        assertThat(dossier(east)).isPresent();
    }

    @Test
    void anOversizedQueueIsSplitIntoBatchesBySize() {
        String text = "x".repeat(450_000);
        IntStream.range(0, 12)
                .forEach(i -> east.write(transaction ->
                        transaction.set(ref("large " + i), Author.SYSTEM, "note", Map.of("text", text))));

        assertThat(east.program()
                        .responder
                        .get(master.site, master.ledger().versionVector(), Duration.ZERO)
                        .batch(2_000)
                        .changes())
                .hasSize(9);
        cluster.settle();
        assertThat(notes(south)).hasSize(12);
    }

    @Test
    void aControlCharacterIsRefusedAtEntryAndAChangeThatCannotBeAppliedBlocksNothing() {
        assertThatThrownBy(() -> note(east, "bell\u0007"))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("control character");
        master.awkward.add(BEACON.digits());
        cluster.network.cut(east, south);
        cluster.network.cut(south, east);
        register(east, "1");
        note(east, "afterwards");
        cluster.settle();

        assertThat(dossier(master)).isEmpty();
        assertThat(master.quarantine().list()).hasSize(1);
        assertThat(notes(master)).containsExactly("afterwards");
        assertThat(dossier(south)).isPresent();
        master.retryQuarantined();
    }

    @Test
    void aNewTypeOrFieldIsStoredAndPassedOnByAnOlderSite() {
        cluster.network.cut(east, south);
        cluster.network.cut(south, east);
        register(east, "1");
        Ref record = Registrations.ref(dossier(east).orElseThrow().holder().key());
        Map<String, Map<String, String>> later =
                Map.of("primary", Map.of("PrimaryPager", "7"), "Drone", Map.of("Range", "9"));
        east.write(transaction -> transaction.edit(record, Author.SYSTEM, "edit", later));
        east.write(transaction -> transaction.edit(new Ref("satellite", "1"), Author.SYSTEM, "launch", later));
        cluster.settle();
        master.write(transaction -> new RegistrationWriter(transaction, VISITOR)
                .edit(transaction.get(record), Map.of(Field.PRIMARY_NAME, "1-Ben"), "edit"));
        cluster.settle();

        assertThat(south.ledger().get(record).group("primary").values())
                .containsOnlyKeys("PrimaryPager", Field.PRIMARY_NAME.id());
        assertThat(south.ledger().get(record).value("Drone", "Range")).isEqualTo("9");
        assertThat(south.ledger().all("satellite")).hasSize(1);
    }

    @Test
    void aSiteThatReachesASlaveButNotTheMasterStaysInSync() {
        cluster.network.cut(south, master);
        cluster.machines.forEach(other -> cluster.network.cut(other, south));
        note(master, "down");
        note(south, "up");
        cluster.settle();

        assertThat(south.program().peers.master()).isEqualTo(east.site);
        assertThat(cluster.machines).allSatisfy(site -> assertThat(notes(site)).containsExactly("down", "up"));
    }

    @Test
    void aJoinResumesAfterABreakAndNeverAnswersFromHalfACopy() {
        IntStream.range(0, 5).forEach(i -> note(master, "note " + i));
        register(master, "1");
        cluster.network.setLargestBatch(2);
        Machine joiner = cluster.join(master);
        joiner.program().doom(true);
        cluster.settle();
        joiner.start();

        assertThat(notes(joiner)).hasSize(5);
        assertThat(dossier(joiner)).isEmpty();
        assertThatThrownBy(joiner.program().firstCopy::requireComplete).hasMessageContaining("still copying");
        int resumed = cluster.timeline.trace().size();
        cluster.settle();
        assertThat(joiner.isServing()).isTrue();
        assertThat(dossier(joiner)).isPresent();
        String copied = joiner.ledger().history(ref("note 0")).getFirst().origin() + "#4";
        assertThat(cluster.timeline.trace().stream().skip(resumed)).noneMatch(line -> line.contains(copied));
    }

    @Test
    void aCopyIsNotCompleteWhileAForkHidesAChangeFromIt() {
        Machine joiner = cluster.join(master);
        isolate(joiner);
        cluster.settle();
        south.ledger().receive(List.of(note(cluster.copy(east), "hidden")));
        note(east, "rival");
        joiner.ledger().receive(east.ledger().lackedBy(VersionVector.NONE, 100, 100_000));
        cluster.network.repair();

        joiner.program().exchangeWith(south.site).pull(Duration.ZERO);
        assertThat(joiner.isServing()).isFalse();
        cluster.settle();
        assertThat(notes(joiner)).containsExactly("hidden", "rival");
    }

    /** Which branch moves depends on the ids, so both sites have the record in quarantine and each branch changes it. */
    @Test
    void aForkIsSettledPastAChangeInQuarantine() {
        Machine twin = cluster.copy(east);
        cluster.network.cut(east, south);
        cluster.network.cut(south, east);
        cluster.network.cut(twin, master);
        cluster.network.cut(master, south);
        cluster.network.cut(south, master);
        List.of(master, south).forEach(site -> site.awkward.add(BEACON.digits()));
        List.of(east, twin).forEach(site -> note(site, "first of the branch"));
        register(east, "1");
        register(twin, "2");
        cluster.settle();
        List.of(east, twin).forEach(site -> site.program().kill());
        repair();

        List.of(east, twin).forEach(Machine::start);
        List.of(master, south).forEach(Machine::retryQuarantined);
        cluster.settle();
        assertThat(cluster.machines)
                .allSatisfy(
                        site -> assertThat(dossier(site).orElseThrow().all()).hasSize(2));
    }

    @Test
    void anErasureWhoseOnlyCopyIsLostIsMadeAgainIfItsEmptiedChangesGotOut() {
        Machine.Backup backup = master.backUp();
        isolate(south);
        Change first = note(east, "doomed");
        cluster.settle();
        master.write(transaction -> transaction.erase(ref("doomed"), Author.SYSTEM));
        south.ledger()
                .receive(List.of(
                        master.ledger().change(first.origin(), first.number()).orElseThrow()));
        master.restore(backup);
        repair();

        assertThat(cluster.machines)
                .allMatch(site -> site.ledger().get(ref("doomed")).erased());
    }

    /** Which branch moves depends on the ids, so each length of the forgotten branch draws other ones. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void syncNowDeliversBothBranchesOfAFork(int forgotten) {
        note(east, "before");
        Machine.Backup backup = east.backUp();
        IntStream.range(0, forgotten).forEach(i -> note(east, "forgotten " + i));
        cluster.settle();
        east.restore(backup);
        IntStream.range(0, forgotten).forEach(i -> note(east, "new " + i));

        assertThat(east.program().syncNow(south.site)).isTrue();

        assertThat(notes(south)).hasSize(1 + 2 * forgotten).isEqualTo(notes(east));
    }

    @Test
    void aFirstCopyFetchesAheadAndLeavesNothingWaitingAtTheInviter() {
        List.of("one", "two", "three").forEach(key -> note(master, key));
        cluster.network.setLargestBatch(2);
        Machine joiner = cluster.join(master);

        joiner.program().copyFrom(master.site);

        assertThat(joiner.isServing()).isTrue();
        assertThat(notes(joiner)).containsExactly("one", "three", "two");
        assertThat(master.program().peers.of(joiner.site).versionVector())
                .isEqualTo(master.ledger().versionVector());
        assertThat(cluster.timeline.trace()).anyMatch(line -> line.endsWith("getObjects ahead"));
    }

    @Test
    void sitesThatNeverMeetLearnEachOthersFeaturesThroughTheMaster() {
        Machine west = cluster.join(master);
        cluster.network.cut(west, east);
        cluster.network.cut(east, west);
        master.moveClock(Duration.ofDays(-400));
        Peers peers = west.program().peers;
        assertThat(peers.lacking(Feature.RELAY_FEATURES)).containsExactly(master.site, east.site, south.site);

        cluster.timeline.pass(Link.HEARTBEAT.toMillis() * 3);

        assertThat(peers.of(east.site).heardAt()).isZero();
        assertThat(peers.lacking(Feature.RELAY_FEATURES)).isEmpty();
        assertThat(east.program().peers.has(west.site, Feature.RELAY_FEATURES)).isTrue();
    }

    private void isolate(Machine site) {
        for (Machine other : cluster.machines) {
            cluster.network.cut(site, other);
            cluster.network.cut(other, site);
        }
    }

    private void repair() {
        cluster.network.repair();
        cluster.settle();
    }

    private static Ref ref(String note) {
        return new Ref("note", note);
    }

    private static Change note(Machine site, String key) {
        site.write(transaction -> transaction.set(ref(key), Author.SYSTEM, "note", Map.of("text", key)));
        return site.ledger().history(ref(key)).getLast();
    }

    private static List<String> notes(Machine site) {
        return site.ledger().all("note").stream().map(State::key).toList();
    }

    private static void register(Machine site, String owner) {
        site.write(transaction -> new RegistrationWriter(transaction, VISITOR)
                .create(BEACON, Map.of(Field.OWNER_NAME, owner), RegistrationState.OPEN, "register"));
    }

    private static Optional<Dossier> dossier(Machine site) {
        return Registrations.dossier(BEACON, site.ledger().all(Registrations.TYPE));
    }
}
