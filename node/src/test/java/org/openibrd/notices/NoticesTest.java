package org.openibrd.notices;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Role;
import org.openibrd.config.Home;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.sit.SitMessage;
import org.openibrd.sit.SitParser;
import org.openibrd.testing.Browser;
import org.openibrd.testing.Http;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

class NoticesTest {
    private static final String AWKWARD = "<script>Ü & {{number}}</script>\nQQQQ\n/ENDMSG";

    @TempDir
    Path folder;

    @AutoClose
    final Mailbox mailbox = new Mailbox().start();

    @Test
    void aNoticeReleasedAtASlaveWhileTheMasterIsDownShowsAtTheOtherAndIsSentOnce() throws Exception {
        List<String> posted = new CopyOnWriteArrayList<>();
        AtomicInteger calls = new AtomicInteger();
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", call -> {
            String body = new String(call.getRequestBody().readAllBytes(), UTF_8);
            boolean accepted = calls.incrementAndGet() > 1 && posted.add(body);
            call.sendResponseHeaders(accepted ? 204 : 503, -1);
            call.close();
        });
        receiver.start();
        Map<Setting<?>, String> settings = new HashMap<>(mailbox.settings());
        settings.put(
                Settings.NOTICES_CAP_URL,
                "http://127.0.0.1:" + receiver.getAddress().getPort() + "/cap");
        try (TestSite north =
                TestSite.found(folder, "north", Dialect.SQLITE, settings).serve()) {
            Http.as(north, "rcc", Role.SAR)
                    .post("/notices/subscriptions", "kind", "system-status")
                    .expect(303);
            try (TestSite east = north.invite("east", Dialect.SQLITE, settings);
                    TestSite south = north.invite("south", Dialect.POSTGRESQL, settings)) {
                Waits.eventually(() -> assertThat(east.node.sites.all()).hasSize(3));
                north.stopServing();
                Http duty = Http.as(east, "duty", Role.ADMIN);
                String notice = release(duty, fill(duty, start(duty), "Out of service", AWKWARD));

                Http rcc = Http.as(south, "rcc", Role.SAR);
                Waits.eventually(() -> assertThat(rcc.get("/desk").text()).contains("Site north: Out of service"));
                assertThat(rcc.get(notice).body()).contains("&lt;script&gt;").doesNotContain("<script>Ü");
                assertThat(mailbox.await("rcc@example.org", "/east-1]")).contains(AWKWARD);
                Waits.eventually(() -> assertThat(posted).isNotEmpty());
                assertThat(CapRules.check(posted.getFirst()))
                        .containsEntry("description", AWKWARD)
                        .containsEntry("severity", "Severe");

                String sit = rcc.get(notice + "/products/sit").body();
                assertThat(sit).isEqualTo(duty.get(notice + "/products/sit").body());
                SitMessage parsed = SitParser.parseAll(sit).getFirst();
                assertThat(parsed.sit()).hasValue(605);
                assertThat(parsed.errors()).isEmpty();

                north.serve();
                Waits.eventually(() -> new Http(north).get(notice).expect(200));
                Waits.eventually(() -> assertThat(Stream.of(north, east, south))
                        .allMatch(site -> site.node.outbox.backlog().waiting() == 0));
                // The other letter is about the password that was reset for the sign-in at south.
                assertThat(mailbox.to("rcc@example.org"))
                        .extracting(MimeMessage::getSubject)
                        .filteredOn(subject -> subject.contains("Out of service"))
                        .hasSize(1);
                assertThat(posted).hasSize(1);
            }
        } finally {
            receiver.stop(0);
        }
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void aDraftIsReviewedThenReleasedThenUpdatedThenCancelled(Dialect dialect) throws Exception {
        try (TestSite site =
                TestSite.found(folder, "north", dialect, mailbox.settings()).serve()) {
            Http duty = Http.as(site, "duty", Role.ADMIN);
            Http rcc = Http.as(site, "rcc", Role.SAR);
            String draft = start(duty);
            assertThat(duty.post(draft + "/release", "revision", "1").text()).contains("“Status” is needed.");
            fill(duty, draft, "Degraded", "Look-ups are slow at Étretat.");
            assertThat(duty.post(draft + "/edit", "revision", "1", "field-details", "My words")
                            .expect(409)
                            .body())
                    .contains("My words");
            assertThat(duty.post(draft + "/release", "revision", "1").text()).contains("Someone else has changed");

            rcc.get(draft).expect(404);
            assertThat(duty.get(draft).text()).contains("Nobody will get it by mail");
            duty.post("/notices/subscriptions", "kind", "system-status").expect(303);
            duty.post(draft + "/reviewers", "reviewers", "rcc").expect(303);
            assertThat(duty.get(draft).text()).contains("Mailed to 1 address", "duty@example.org");
            assertThat(rcc.get(draft).text()).contains("Mailed to 1 address").doesNotContain("duty@example.org");
            assertThat(mailbox.await("rcc@example.org", "Please review"))
                    .contains("Look-ups are slow", "<alert", draft);
            rcc.post(draft + "/comments", "comment", "Name the other site.").expect(303);
            assertThat(mailbox.await("duty@example.org", "has commented")).contains("Name the other site.");
            String first = release(duty, draft);
            duty.post(draft + "/release", "revision", "2").expect(404);
            assertThat(duty.get(start(duty) + "/edit").body()).contains("Look-ups are slow");

            String rival = fill(duty, follow(duty, first, "update"), "In service", "Fixed.");
            String second =
                    release(duty, fill(duty, follow(duty, first, "update"), "Out of service", "It has stopped."));
            assertThat(duty.post(rival + "/release", "revision", "2").text()).contains("has already updated");
            assertThat(rcc.get(second + "/products/mail").body())
                    .contains("/north-2", "This updates notice", "Previous status: Degraded");
            assertThat(rcc.get("/desk").text()).contains("Out of service").doesNotContain("Degraded");
            assertThat(rcc.get(first).text()).contains("Updated by notice");

            String third = release(duty, fill(duty, follow(duty, second, "cancel"), "Out of service", "A mistake."));
            String earlier = Stream.of(first, second)
                    .map(notice -> rcc.get(notice + "/products/cap").body())
                    .map(NoticesTest::elements)
                    .map(cap -> String.join(",", cap.get("sender"), cap.get("identifier"), cap.get("sent")))
                    .collect(Collectors.joining(" "));
            assertThat(CapRules.check(rcc.get(third + "/products/cap").body()))
                    .containsEntry("msgType", "Cancel")
                    .containsEntry("references", earlier);
            assertThat(rcc.get("/desk").text()).doesNotContain("Site north:");

            Http visitor = new Http(site);
            assertThat(visitor.get(first).body())
                    .contains("Look-ups are slow at Étretat.", first + "/products/sit", first + "/products/cap")
                    .doesNotContain("&lt;alert", "/ENDMSG");
            assertThat(visitor.get("/notices?q=ETRETAT+slow").body())
                    .contains(first)
                    .doesNotContain(second);
            String feed = visitor.get("/notices/feed.atom").body();
            assertThat(CapRules.parse(feed).getElementsByTagName("entry").getLength())
                    .isEqualTo(3);
            assertThat(feed).contains(site.url(third + "/products/cap"));

            release(duty, fill(duty, start(duty), "Out of service", "It is down."));
            release(duty, fill(duty, start(duty), "In service", "It is back."));
            assertThat(rcc.get("/desk").text()).contains("It is back.").doesNotContain("It is down.");
        }
    }

    @Test
    void aKindThatIsNotPublicIsHiddenFromVisitors() throws IOException {
        try (TestSite site = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            String file = "notices/system-status/kind.json";
            Home.writePrivate(
                    site.home.root().resolve(file),
                    Home.shipped(file).orElseThrow().replace("\"public\": true", "\"public\": false"));
            Http duty = Http.as(site, "duty", Role.ADMIN);
            String notice = release(duty, fill(duty, start(duty), "Degraded", "Slow."));

            assertThat(duty.get("/notices").body()).contains(notice);
            Http visitor = new Http(site);
            visitor.get(notice).expect(404);
            visitor.get(notice + "/products/cap").expect(404);
            assertThat(visitor.get("/notices?q=slow").body()
                            + visitor.get("/notices/feed.atom").body())
                    .doesNotContain(notice, "Degraded");
        }
    }

    @Test
    void anAdministratorReleasesANoticeInABrowserWithoutJavaScript() throws IOException {
        try (Browser browser = Browser.start();
                TestSite site = TestSite.found(folder, "north", Dialect.SQLITE).serve()) {
            browser.javaScript(false)
                    .signIn(site, "admin", site.adminPassword)
                    .open(site.url("/notices/drafts"))
                    .assertAccessible();
            browser.type("subject", "Site east")
                    .click("Start a draft")
                    .click("Save and preview")
                    .assertAccessible();
            assertThat(browser.text()).contains("“Status” is needed.");
            browser.choose("Status", "Degraded")
                    .type("What is happening", "Look-ups are slow.")
                    .click("Save and preview")
                    .assertAccessible();
            browser.click("Release").assertAccessible();
            assertThat(browser.text()).contains("/north-1 is released", "Site east: Degraded");
            WebElement banner = browser.driver.findElement(By.cssSelector("main > .banner.warning"));
            assertThat(banner.getText()).contains("Site east: Degraded");
            browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
            assertThat(banner.isDisplayed()).as("on paper").isFalse();
            browser.driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", ""));
            browser.click("Archive").assertAccessible().click("Subscriptions").assertAccessible();
        }
    }

    static Map<String, String> elements(String alert) {
        try {
            return CapRules.check(alert);
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }

    static String start(Http admin) {
        return admin.post("/notices/drafts", "kind", "system-status", "subject", "site NORTH")
                .location()
                .replace("/edit", "");
    }

    static String follow(Http admin, String notice, String action) {
        return admin.post(notice + "/" + action).location().replace("/edit", "");
    }

    static String fill(Http admin, String draft, String status, String details) {
        return admin.post(
                        draft + "/edit",
                        "revision",
                        "1",
                        "field-system",
                        "Site north",
                        "field-status",
                        status,
                        "field-details",
                        details)
                .expect(303)
                .location();
    }

    static String release(Http admin, String draft) {
        return admin.post(draft + "/release", "revision", "2").expect(303).location();
    }
}
