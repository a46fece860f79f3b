package org.openibrd.notices;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.notices.NoticesTest.fill;
import static org.openibrd.notices.NoticesTest.follow;
import static org.openibrd.notices.NoticesTest.release;
import static org.openibrd.notices.NoticesTest.start;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.app.Node;
import org.openibrd.auth.Role;
import org.openibrd.config.Home;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.State;
import org.openibrd.outbound.HttpEndpoint.Answer;
import org.openibrd.release.Release;
import org.openibrd.release.ReleasedSite;
import org.openibrd.testing.Http;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.Receiver;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** A notice goes out once and in order, whatever fails. */
@Tag("slow")
class DeliveryTest {
    private static final Answer ACCEPTED = new Answer(200, "");

    @TempDir
    Path folder;

    @AutoClose
    final Mailbox mailbox = new Mailbox();

    @AutoClose
    final Receiver receiver = new Receiver();

    DeliveryTest() throws IOException {}

    @Test
    void anotherSiteSendsWhatALostSiteLeftThoughTheMasterRunsTheFirstRelease() throws Exception {
        receiver.answers = alert -> alert.contains(">Alert<") ? new Answer(503, "") : ACCEPTED;
        try (ReleasedSite old = ReleasedSite.found(Release.FIRST, folder, "old").serve();
                TestSite north = TestSite.join(folder, "north", Dialect.SQLITE, settings(), old.invitation());
                TestSite east = TestSite.join(folder, "east", Dialect.POSTGRESQL, settings(), old.invitation())) {
            Http duty = Http.as(north, "duty", Role.ADMIN);
            duty.post("/notices/subscriptions", "kind", "system-status").expect(303);
            String alert = release(duty, fill(duty, start(duty), "Out of service", "It is down."));
            Waits.eventually(() -> {
                new Http(east).get(alert).expect(200);
                assertThat(east.node.peers.of("north").heardAt()).isPositive();
            });
            north.stopServing();
            mailbox.start();

            Http relief = Http.as(east, "relief", Role.ADMIN);
            release(relief, fill(relief, follow(relief, alert, "cancel"), "Out of service", "A mistake."));
            mailbox.await("duty@example.org", "CANCELS");
            east.stopServing();
            assertThat(receiver.accepted()).as("the Cancel waits for its Alert").isEmpty();

            receiver.answers = any -> ACCEPTED;
            passTime(east);
            east.serve();
            mailbox.await("duty@example.org", "It is down.");
            Waits.eventually(
                    () -> assertThat(east.node.ledger.all(Delivery.TYPE)).isEmpty());
            Waits.eventually(() ->
                    assertThat(east.node.peers.of("old").versionVector()).isEqualTo(east.node.ledger.versionVector()));
            east.stopServing();

            // It learns of the takeover from the old site alone.
            north.clock.move(Duration.ofMinutes(2));
            north.serve();
            Waits.eventually(() -> {
                assertThat(north.node.outbox.backlog().waiting()).isZero();
                assertThat(north.node.database.read(CapQueue::all)).isEmpty();
            });
            assertThat(mailbox.to("duty@example.org")).hasSize(2);
            assertThat(accepted("msgType")).containsExactly("Alert", "Cancel");
        }
    }

    @Test
    void alertsKeepTheirOrderThroughAnOutageAndARefusedOneHoldsBackOnlyItsSeries() throws Exception {
        receiver.answers = alert -> new Answer(503, "");
        try (TestSite site =
                TestSite.found(folder, "north", Dialect.SQLITE, settings()).serve()) {
            Http duty = Http.as(site, "duty", Role.ADMIN);
            String first = release(duty, about(duty, start(duty), "Site north", "2001-01-01 00:00"));
            Waits.eventually(
                    () -> assertThat(site.node.database.read(CapQueue::all)).anyMatch(alert -> alert.attempts() > 0));
            CapQueue.Alert failed = site.node.database.read(CapQueue::all).getFirst();
            // The first retry comes after a second, and each further wait is twice the last.
            assertThat(failed.nextAt())
                    .isBeforeOrEqualTo(site.clock.instant().plusSeconds(1L << (failed.attempts() - 1)));
            String second = release(duty, about(duty, follow(duty, first, "update"), "North", "2999-01-01 00:00"));
            String third = release(duty, about(duty, follow(duty, second, "update"), "North", ""));
            release(duty, about(duty, follow(duty, third, "cancel"), "North", ""));
            release(duty, about(duty, start(duty), "Site east", ""));
            // As after a long outage.
            site.node.database.update(handle ->
                    handle.execute("UPDATE notice_post SET attempts = 9 WHERE id = (SELECT min(id) FROM notice_post)"));
            site.clock.move(Duration.ofMinutes(16));
            assertThat(duty.get("/status").text()).contains("CAP alerts cannot be posted");

            receiver.answers = alert -> alert.contains("/north-1<") ? new Answer(400, "") : ACCEPTED;
            Waits.eventually(() -> {
                site.clock.move(Duration.ofSeconds(10));
                assertThat(accepted("headline")).containsExactly("Site east: Degraded");
            });
            String shown = duty.get("/notices/drafts").body()
                    + duty.get("/admin/logs/mail").body();
            assertThat(shown).contains("HTTP status 400").doesNotContain("s3cret");

            duty.post(first + "/discard-alert").expect(303);
            Waits.eventually(
                    () -> assertThat(accepted("msgType")).containsExactly("Alert", "Update", "Update", "Cancel"));
            assertThat(accepted("references").get(1)).contains(key(first));
            assertThat(accepted("references").getLast())
                    .containsSubsequence(key(second), " ", key(third))
                    .doesNotContain(key(first));
            assertThat(receiver.calls.getLast().headers().getFirst("Authorization"))
                    .isEqualTo("Basic Y2FwOnMzY3JldA==");
        }
    }

    @Test
    void alertsThatTheFirstReleaseLeftQueuedGoOutInOrderAfterAnUpgrade() throws Exception {
        receiver.answers = alert -> new Answer(503, "");
        Path home;
        try (ReleasedSite old = ReleasedSite.found(Release.FIRST, folder, "north")) {
            home = old.home;
            for (Map.Entry<Setting<?>, String> setting : settings().entrySet()) {
                Files.writeString(
                        new Home(home).configFile(),
                        "\n" + setting.getKey().name() + " = " + setting.getValue(),
                        StandardOpenOption.APPEND);
            }
            Http admin = new Http(old.serve().url()).signIn("admin", old.adminPassword);
            admin.post("/disclaimer");
            String alert = release(admin, fill(admin, start(admin), "Out of service", "It is down."));
            release(admin, fill(admin, follow(admin, alert, "cancel"), "Out of service", "A mistake."));
            old.stop();
        }

        receiver.answers = alert -> ACCEPTED;
        try (TestSite site = TestSite.at(home).open().serve()) {
            Waits.eventually(
                    () -> assertThat(site.node.database.read(CapQueue::notices)).isEmpty());
            assertThat(accepted("msgType")).containsExactly("Alert", "Cancel");
            assertThat(site.node.ledger.all(Delivery.TYPE)).noneMatch(State::exists);
        }
    }

    /** Two minutes, in which the site runs and hears from nobody. */
    private static void passTime(TestSite site) {
        Node node = site.node;
        Deliveries deliveries = new Deliveries(
                node.database, node.ledger, node.sites, node.peers, node.outbox, EnumSet.allOf(Delivery.Channel.class));
        for (int i = 0; i < 12; i++) {
            site.clock.move(Duration.ofSeconds(10));
            deliveries.step();
        }
    }

    private static String about(Http admin, String draft, String system, String until) {
        Map<String, String> form = Map.of(
                "revision", "1",
                "field-system", system,
                "field-status", "Degraded",
                "field-details", "Slow.",
                "field-until", until);
        return admin.post(draft + "/edit", form).expect(303).location();
    }

    private static String key(String path) {
        return path.replace("/notices/", "");
    }

    private List<String> accepted(String element) {
        return receiver.accepted().stream()
                .map(alert -> NoticesTest.elements(alert).getOrDefault(element, ""))
                .toList();
    }

    private Map<Setting<?>, String> settings() {
        Map<Setting<?>, String> settings = new HashMap<>(mailbox.settings());
        settings.put(Settings.NOTICES_CAP_URL, receiver.url().replace("://", "://cap:s3cret@"));
        return settings;
    }
}
