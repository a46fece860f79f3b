package org.openibrd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.accounts.Lockouts;
import org.openibrd.app.MonitoringModule;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.feedback.Feedback;
import org.openibrd.feedback.FeedbackBox;
import org.openibrd.journal.Entry;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.VersionVector;
import org.openibrd.mail.Mail;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.reports.ReportPeriod;
import org.openibrd.rescue.SarNote;
import org.openibrd.rescue.SarNotes;
import org.openibrd.sample.SampleRegistrations;
import org.openibrd.sites.SiteKey;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.RefusedException;
import org.openibrd.upkeep.monitoring.Alarm;
import org.openibrd.upkeep.retention.ErasureTraces;
import org.openibrd.upload.Tally;
import org.openibrd.upload.Uploads;

@ParameterizedClass
@EnumSource(Dialect.class)
class RetentionTest {
    private static final Duration TEN_YEARS = Duration.ofDays(3654);

    private final Dialect dialect;
    private TestSite site;
    private MonitoringModule watch;

    RetentionTest(Dialect dialect) {
        this.dialect = dialect;
    }

    @BeforeEach
    void found(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", dialect);
        watch = new MonitoringModule(site.node);
        watch.clockGuard.begin();
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void anIdleRecordIsArchivedThenErasedUnlessItsOwnerComesBack() {
        Registration idle = site.register(Samples.plb(1));
        Registration revived = site.register(Samples.plb(2));
        new SarNotes(site.node.ledger).add(TestSite.OPERATOR, idle, "incident", "Rang Ben");
        pass(TEN_YEARS.minusDays(5));
        assertThat(stored(idle).orElseThrow().isArchived()).isFalse();

        pass(Duration.ofDays(5));
        assertThat(stored(idle).orElseThrow().isArchived()).isTrue();
        assertThat(site.find(Samples.plbId(1))).isPresent();
        assertThat(column("SELECT hex_id FROM search_row")).isEmpty();
        assertThat(watch.statistics
                        .of(TestSite.OPERATOR, ReportPeriod.parse("2000", "2099"))
                        .total()
                        .held())
                .isZero();

        pass(TEN_YEARS.minusDays(5));
        assertThat(stored(idle)).isPresent();
        site.node.registry.edit(
                TestSite.OPERATOR, revived.key(), Map.of(Field.OWNER_NAME, "Ann Moor"), new Precondition.Any());
        pass(Duration.ofDays(5));
        assertThat(stored(idle)).isEmpty();
        assertThat(site.node.ledger.all(SarNotes.TYPE)).isEmpty();
        assertThat(stored(revived).orElseThrow().isArchived()).isFalse();
    }

    @Test
    void aRecordThatIsUploadedAgainLeavesTheArchiveButIsNotTherebyConfirmed() {
        Supplier<Tally> upload = () -> new Uploads(
                        site.node.ledger,
                        site.node.ownership,
                        site.node.ownerMail,
                        site.node.firstCopy,
                        site.node.membership)
                .load(TestSite.OPERATOR, new SampleRegistrations(1), 1);
        upload.get();
        Registration sent = Registrations.read(
                        site.node.ledger.all(Registrations.TYPE).getFirst())
                .orElseThrow();
        pass(TEN_YEARS);
        assertThat(stored(sent).orElseThrow().isArchived()).isTrue();

        assertThat(upload.get().unchanged()).isOne();
        VersionVector versionVector = site.node.ledger.versionVector();
        upload.get();
        assertThat(site.node.ledger.versionVector()).as("noted once").isEqualTo(versionVector);
        assertThat(column("SELECT hex_id FROM search_row")).hasSize(1);

        pass(Duration.ofDays(1_000));
        upload.get();
        pass(TEN_YEARS.minusDays(5));
        assertThat(stored(sent).orElseThrow().isArchived()).isFalse();
        assertThat(stored(sent).orElseThrow().isStale(site.clock.instant())).isTrue();
    }

    @Test
    void whatASlowClockDatedHasNoAge() throws IOException {
        site.clock.move(TEN_YEARS.multipliedBy(-2));
        Registration made = site.register(Samples.plb(1));
        site.node.journal.access("ann", "", "sign-in");
        site.node.journal.flush();

        pass(TEN_YEARS.multipliedBy(2));
        pass(Duration.ofDays(2));

        assertThat(stored(made).orElseThrow().isArchived()).isFalse();
        try (Stream<Path> files = Files.list(site.home.root().resolve("archive"))) {
            assertThat(files).hasSize(1);
        }
    }

    @Test
    void erasingAClaimLeavesTheHoldersNotes() {
        Registration holder = site.register(Samples.plb(1));
        Map<Field, String> stranger = Samples.plb(1);
        stranger.put(Field.OWNER_NAME, "Eve Stray");
        State claim = site.node.ledger.write(transaction -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                .create(holder.hexId(), stranger, RegistrationState.CLAIM, "claim"));
        site.clock.move(Duration.ofDays(1));
        new SarNotes(site.node.ledger).add(TestSite.OPERATOR, holder, "incident", "Towed in");

        watch.erasures.erase(
                TestSite.OPERATOR, holder.hexId(), List.of(claim.key().toString()));

        assertThat(site.node.ledger.all(SarNotes.TYPE)).hasSize(1);
    }

    @Test
    void anAnnouncementClearsNotesAheadOfItsErasureAndOneWithoutTimesHoldsUpNoOther() {
        Registration doomed = site.register(Samples.plb(1));
        new SarNotes(site.node.ledger).add(TestSite.OPERATOR, doomed, "incident", "Rang Ben");
        site.node.ledger.update(transaction -> {
            transaction.set(new Ref("erasure", "0"), Author.SYSTEM, "announce", Map.of("digests", "abcd"));
            transaction.set(
                    new Ref("erasure", doomed.key().toString()),
                    Author.SYSTEM,
                    "announce",
                    Map.of("digests", "abcd", "from", "0", "until", "253402214400000"));
        });

        new ErasureTraces(site.node.database, site.node.ledger, site.node.journal, site.node.secret).sweep();

        assertThat(site.node.ledger.all(SarNotes.TYPE)).isEmpty();
    }

    @Test
    void aLeapOfTheClockStopsEverythingUntilItIsConfirmedOrUndone() {
        Registration made = site.register(Samples.plb(1));
        site.node.journal.access("ann", "", "sign-in");
        site.node.journal.flush();
        site.clock.move(TEN_YEARS.multipliedBy(3));
        for (int day = 0; day < 3; day++) {
            site.clock.move(Duration.ofDays(1));
            watch.retention.step();
        }
        assertThat(stored(made).orElseThrow().isArchived()).isFalse();
        assertThat(column("SELECT who FROM journal")).containsExactly("ann");
        assertThat(causes()).contains(Alarm.Cause.CLOCK_LEAP);
        assertThat(site.ibrd("confirm-clock", "2001-01-01").err()).contains("set the machine's clock");

        site.clock.move(TEN_YEARS.multipliedBy(-3));
        assertThat(causes()).doesNotContain(Alarm.Cause.CLOCK_LEAP);

        pass(TEN_YEARS.multipliedBy(3));
        pass(Duration.ofDays(2));
        assertThat(stored(made).orElseThrow().isArchived())
                .as("archived, and not yet erased")
                .isTrue();
    }

    @Test
    void aSiteThatIsCutOffOrDisagreesWithAPeerArchivesNothing() {
        Registration made = site.register(Samples.plb(1));
        addPeer("south");
        pass(TEN_YEARS);
        assertThat(stored(made).orElseThrow().isArchived()).isFalse();

        hearSouth(TEN_YEARS.negated());
        watch.retention.step();
        assertThat(stored(made).orElseThrow().isArchived()).isFalse();
        assertThat(causes()).contains(Alarm.Cause.CLOCK_SKEW);

        hearSouth(Duration.ZERO);
        watch.retention.step();
        assertThat(stored(made).orElseThrow().isArchived()).isTrue();
    }

    @Test
    void nothingIsErasedByAgeWhileAnySiteIsSilent() {
        Registration made = site.register(Samples.plb(1));
        pass(TEN_YEARS);
        addPeer("south");
        addPeer("west");
        pass(TEN_YEARS);
        hearSouth(Duration.ZERO);
        watch.retention.step();
        assertThat(stored(made)).isPresent();

        site.clock.move(Duration.ofDays(2));
        hearSouth(Duration.ZERO);
        site.node.peers.answered("west", site.node.ledger.versionVector());
        watch.retention.step();
        assertThat(stored(made)).isEmpty();
    }

    @Test
    void aDamagedRecordKeepsNoOtherOutOfTheArchive() {
        Registration damaged = site.register(Samples.plb(1));
        Registration idle = site.register(Samples.plb(2));
        site.node.database.update(handle -> handle.execute(
                "UPDATE ledger_object SET packed = ? WHERE key = ?",
                new byte[9],
                damaged.key().toString()));

        pass(TEN_YEARS);

        assertThat(stored(idle).orElseThrow().isArchived()).isTrue();
    }

    @Test
    void countingAndArchivingGoOnPastTheirFirstPage() {
        site.node.ledger.update(transaction -> IntStream.rangeClosed(1, 1_100)
                .forEach(serial -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                        .create(
                                new HexId(Samples.plbId(serial)),
                                Samples.plb(serial),
                                RegistrationState.OPEN,
                                "register")));
        ReportPeriod always = ReportPeriod.parse("2000", "2099");
        assertThat(watch.statistics.of(TestSite.OPERATOR, always).total().held())
                .isEqualTo(1_100);

        pass(TEN_YEARS);
        IntStream.range(0, 4).forEach(page -> watch.retention.step());

        assertThat(watch.statistics.of(TestSite.OPERATOR, always).total().held())
                .isZero();
    }

    @Test
    void oldLogsMoveToFilesThatAreKeptTenYears() throws IOException {
        site.node.journal.access("ann", "192.0.2.1", "sign-in failed");
        site.node.journal.add(Entry.Kind.QUERY, "ann", "192.0.2.1", "look-up", "", 1, Duration.ZERO);
        site.node.journal.flush();
        site.node.lockouts.fail("ann");
        IntStream.range(0, Lockouts.LIMIT).forEach(attempt -> site.node.lockouts.fail("ben"));
        site.node.ledger.update(transaction ->
                transaction.set(new Ref(FeedbackBox.TYPE, "old"), Author.SYSTEM, "send", Map.of("a", "b")));
        new FeedbackBox(site.node.ledger).setDealtWith(TestSite.OPERATOR, "old", true);
        pass(Duration.ofDays(179));
        assertThat(column("SELECT who FROM journal")).contains("ann");
        assertThat(column("SELECT who FROM records_read")).contains("ann");
        assertThat(site.node.ledger.all(FeedbackBox.TYPE)).hasSize(1);

        pass(Duration.ofDays(3));
        assertThat(column("SELECT who FROM journal")).doesNotContain("ann");
        assertThat(column("SELECT who FROM records_read")).isEmpty();
        assertThat(column("SELECT subject FROM sign_in_failure")).containsExactly("ben");
        assertThat(site.node.ledger.all(FeedbackBox.TYPE)).isEmpty();
        Path file;
        try (Stream<Path> files = Files.list(site.home.root().resolve("archive"))) {
            file = files.findFirst().orElseThrow();
        }
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            assertThat(new String(in.readAllBytes(), StandardCharsets.UTF_8)).contains("\"who\":\"ann\"", "192.0.2.1");
        }

        pass(TEN_YEARS.minusDays(190));
        assertThat(file).exists();
        pass(Duration.ofDays(10));
        assertThat(file).doesNotExist();
    }

    @Test
    void feedbackIsKeptWhileItWaitsAndAgesFromWhenItIsDealtWith() {
        FeedbackBox box = new FeedbackBox(site.node.ledger);
        site.node.ledger.update(transaction -> Stream.of("unread", "reopened", "late")
                .forEach(key ->
                        transaction.set(new Ref(FeedbackBox.TYPE, key), Author.SYSTEM, "send", Map.of("a", "b"))));
        box.setDealtWith(TestSite.OPERATOR, "reopened", true);
        box.setDealtWith(TestSite.OPERATOR, "reopened", false);
        pass(Duration.ofDays(400));
        box.setDealtWith(TestSite.OPERATOR, "late", true);
        pass(Duration.ofDays(179));
        assertThat(box.all(TestSite.OPERATOR)).hasSize(3);

        pass(Duration.ofDays(3));
        assertThat(box.all(TestSite.OPERATOR))
                .extracting(Feedback::key)
                .containsExactlyInAnyOrder("unread", "reopened");
    }

    @Test
    void anErasureLeavesNothingPersonalAtEitherSite() throws IOException {
        Map<Field, String> fields = Samples.epirb(1);
        fields.put(Field.OWNER_NAME, "Zoë Quillon");
        fields.put(Field.CITY, "Ardrishaig");
        fields.put(Field.REGISTRATION_NUMBER, "X-QZWV");
        Registration made = site.register(fields);
        site.node.registry.edit(
                TestSite.OPERATOR, made.key(), Map.of(Field.OWNER_NAME, "Zoë Marsh"), new Precondition.Any());
        new SarNotes(site.node.ledger).add(TestSite.OPERATOR, made, "incident", "Rang Mrs Quillon");
        try (TestSite south = site.serve().invite("south", Dialect.SQLITE)) {
            for (TestSite each : List.of(site, south)) {
                for (String search :
                        List.of("OwnerName=*QUILLON*", "q=07700 900001", "q=ardrishaig", "q=xqzwv", "q=petrel")) {
                    each.node.journal.add(Entry.Kind.QUERY, "rcc", "", "search", search, 1, Duration.ZERO);
                }
                each.node.journal.flush();
                each.node.database.update(handle -> {
                    each.node.outbox.queue(
                            handle, new Mail("ann@example.org", "", "Dear Mrs Quillon", "reset " + made.key()));
                    handle.execute("UPDATE mail_queue SET next_at = ?", each.clock.millis() + 600_000);
                });
            }
            Ibrd.Result unconfirmed = site.ibrd("erase", made.hexId());
            assertThat(unconfirmed.status()).isEqualTo(1);
            assertThat(unconfirmed.err())
                    .contains("1 registration, 2 changes of history and 1 SAR note", "Zoë Marsh", "Nothing was erased");
            assertThat(stored(made)).isPresent();

            south.stopServing();
            new SarNotes(south.node.ledger).add(TestSite.OPERATOR, made, "incident", "Rang Mrs Marsh, while cut off");
            site.ibrd("erase", made.hexId(), "--yes").ok();
            south.serve();

            for (TestSite each : List.of(site, south)) {
                Waits.eventually(() -> assertThat(everything(each))
                        .doesNotContain("quillon", "marsh", "900001", "ardrishaig", "qzwv", "ann@example.org")
                        .contains("q=petrel"));
            }
        }
    }

    @Test
    void aFormerOwnerIsErasedAndThePresentOneStays() {
        SarNotes notes = new SarNotes(site.node.ledger);
        Registration former = site.register(Samples.plb(1));
        notes.add(TestSite.OPERATOR, former, "incident", "About the seller");
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                .setState(former.key(), RegistrationState.CLOSED, "sale"));
        site.clock.move(Duration.ofDays(1));
        Registration present = site.register(Samples.plb(1));
        notes.add(TestSite.OPERATOR, present, "incident", "About the buyer");
        Actor rescuer = site.user("rcc", Role.SAR);

        assertThatThrownBy(() -> watch.erasures.erase(
                        rescuer, former.hexId(), List.of(former.key().toString())))
                .isInstanceOf(RefusedException.class);
        watch.erasures.erase(
                TestSite.OPERATOR, former.hexId(), List.of(former.key().toString()));

        assertThat(watch.erasures.of(TestSite.OPERATOR, former.hexId()))
                .extracting(Registration::key)
                .containsExactly(present.key());
        assertThat(notes.of(rescuer, present)).extracting(SarNote::text).containsExactly("About the buyer");
    }

    private void pass(Duration time) {
        site.clock.move(time);
        watch.clockGuard.confirm(
                TestSite.OPERATOR, site.clock.instant().toString().substring(0, 10));
        watch.retention.step();
    }

    private void addPeer(String name) {
        site.node.ledger.update(transaction -> site.node.sites.add(
                transaction,
                Author.SYSTEM,
                name,
                "https://127.0.0.1:1/sync",
                SiteKey.generate(name, "127.0.0.1", site.clock.instant()).certificate()));
    }

    private void hearSouth(Duration ahead) {
        site.node.peers.answered("south", site.node.ledger.versionVector());
        site.node.peers.described("south", ahead, "1");
    }

    private List<Alarm.Cause> causes() {
        return watch.monitor.read().alarms().stream().map(Alarm::cause).toList();
    }

    private Optional<Registration> stored(Registration made) {
        return Registrations.read(site.node.ledger.get(Registrations.ref(made.key())));
    }

    private List<String> column(String sql) {
        return site.node.database.read(
                handle -> handle.select(sql).mapTo(String.class).list());
    }

    private static String everything(TestSite at) {
        return Stream.of(
                        "ledger_change",
                        "ledger_first_writes",
                        "ledger_object",
                        "search_row",
                        "report_row",
                        "report_event",
                        "mail_queue",
                        "journal",
                        "site_state")
                .map(table -> at.node.database.read(handle -> handle.select("SELECT * FROM " + table)
                        .mapToMap()
                        .map(row -> row.values().stream()
                                .map(value -> value instanceof byte[] bytes ? new String(bytes, UTF_8) : value)
                                .toList())
                        .list()
                        .toString()))
                .collect(Collectors.joining())
                .toLowerCase(Locale.ROOT);
    }
}
