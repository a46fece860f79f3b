package org.openibrd.web.sync;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.config.Program;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Quarantine;
import org.openibrd.ledger.Ref;
import org.openibrd.replication.Announcement;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Pem;
import org.openibrd.sites.Site;
import org.openibrd.sites.SiteKey;
import org.openibrd.testing.Browser;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

class SyncPagesTest {
    @TempDir
    static Path folder;

    @AutoClose
    static TestSite north;

    @AutoClose
    static TestSite east;

    @BeforeAll
    static void serve() throws IOException {
        north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        east = north.invite("east", Dialect.POSTGRESQL);
        add("south");
    }

    @Test
    void anAdministratorWatchesPausesAndVerifiesInABrowser() throws IOException {
        try (Browser browser = Browser.start()) {
            browser.signIn(north, "admin", north.adminPassword).open(north.url("/sync"));
            Waits.eventually(() -> assertThat(browser.text())
                    .contains("1 of 2", "Conflicts and claims", "does not accept connections"));

            Waits.eventually(() -> assertThat(browser.click("Pause").text()).contains("Sync with east is paused"));
            north.register(Samples.plb(1));

            // Nothing is reloaded here.
            Waits.eventually(() -> assertThat(browser.text()).contains("Waiting for east", Samples.plbId(1)));
            assertThat(browser.text()).doesNotContain("Marsh", "7700");
            browser.assertAccessible();

            browser.javaScript(false).open(north.url("/sync")).click("Resume").click("Send now");
            Waits.eventually(() -> assertThat(browser.click("Refresh").text()).doesNotContain("Waiting for east"));
            assertThat(east.find(Samples.plbId(1))).isPresent();

            east.node.database.update(
                    handle -> handle.execute("UPDATE ledger_object SET state = 'x' WHERE type = 'registration'"));
            browser.javaScript(true).click("Verify").click("Verify and repair");
            Waits.eventually(
                    () -> assertThat(browser.text()).contains("unreadable at east", "Not compared with south"));
            assertThat(east.find(Samples.plbId(1))).isPresent();
            browser.assertAccessible();

            browser.click("Quarantine").assertAccessible();
            browser.click("SOAP log").assertAccessible();
            assertThat(browser.text()).contains("To east", "repairObject", "From (invited)", "To south");
            browser.click("Sites").click("Make an invitation").assertAccessible();
            assertThat(browser.text()).contains("--join ibrd1-");
            browser.open(north.url("/sync/sites/north")).assertAccessible();
            browser.open(north.url("/sync/sites/east")).assertAccessible();
        }
    }

    @Test
    void aSiteThatWasNeverMetShowsTheVersionThatAnotherPassedOn() {
        east.node.peers.announced("south", new Announcement("7.7.7", List.of()), List.of());
        Http admin = Http.as(north, "watcher", Role.ADMIN);

        Waits.eventually(() -> assertThat(admin.get("/sync").text()).contains("7.7.7", Program.VERSION));
    }

    @Test
    void aSiteIsRankedMovedRekeyedAndRemoved() {
        Http admin = Http.as(north, "keeper", Role.ADMIN);
        add("západ");
        String site = SitePages.path("západ");
        SiteKey key = SiteKey.generate("západ", "127.0.0.1", Instant.now());
        String address = "https://127.0.0.1:" + FreePorts.take() + "/sync";

        assertThat(admin.post(site + "/rank", "rank", "9").text()).contains("A rank must be from 1 to 4");
        assertThat(admin.post(site + "/address", "address", "https://127.0.0.1:99999/sync")
                        .text())
                .contains("must look like");
        assertThat(admin.post(site + "/certificate", "certificate", Pem.write(key.key()))
                        .text())
                .contains("not a certificate")
                .doesNotContain("PRIVATE KEY");
        assertThat(admin.post(site + "/remove", "remove", "yes").text()).contains("type its name");
        admin.post(site + "/rank", "rank", "3").expect(303);
        admin.post(site + "/address", "address", address).expect(303);
        admin.post(site + "/certificate", "certificate", Pem.write(key.certificate()))
                .expect(303);

        Waits.eventually(() -> assertThat(east.node.sites.require("západ"))
                .isEqualTo(new Site("západ", address, key.pin(), Pem.write(key.certificate()), 3)));
        assertThat(admin.follow(admin.post(site + "/remove", "remove", "západ")).text())
                .contains("západ is removed");
        admin.get(site).expect(404);
    }

    @Test
    void quarantinedChangesAreRetriedOnRequestAndAtStart() {
        Http admin = Http.as(east, "repairer", Role.ADMIN);
        quarantine("first");
        assertThat(admin.get("/sync/set-aside").text()).contains("memo first", "could not be merged");

        assertThat(admin.follow(admin.post("/sync/set-aside")).text())
                .contains("is now merged", "No change is in quarantine");

        quarantine("second");
        east.stopServing();
        east.serve();
        Waits.eventually(
                () -> assertThat(east.node.ledger.get(new Ref("memo", "second")).value("text"))
                        .isEqualTo("2"));
    }

    @Test
    void aFirstCopyShowsItsProgress() throws IOException {
        try (TestSite alone = TestSite.found(folder, "alone", Dialect.SQLITE).serve()) {
            Http admin = Http.as(alone, "keeper", Role.ADMIN);
            alone.node.firstCopy.begin(new FirstCopy.Welcome(alone.node.sites.all(), 5_000));

            assertThat(admin.get("/sync").text()).contains("still copying the registry", "of 5,000 changes");
            assertThat(alone.ibrd("sync", "status").err()).contains("of 5000 changes");
        }
    }

    @Test
    void onlyAdministratorsMayLookOrAct() {
        Http sar = Http.as(north, "rescuer", Role.SAR);
        sar.get("/sync/log").expect(403);
        sar.post("/sync/peers/east/pause").expect(403);
        sar.post("/sync/sites").expect(403);
    }

    /** East is sent a change for an object whose row it cannot read. */
    private static void quarantine(String key) {
        Ref memo = new Ref("memo", key);
        north.node.ledger.update(transaction -> transaction.set(memo, Author.SYSTEM, "write", Map.of("text", "1")));
        Waits.eventually(() -> assertThat(east.node.ledger.get(memo).exists()).isTrue());
        east.node.database.update(handle -> handle.execute("UPDATE ledger_object SET state = 'x' WHERE key = ?", key));
        north.node.ledger.update(transaction -> transaction.set(memo, Author.SYSTEM, "write", Map.of("text", "2")));
        Waits.eventually(() -> assertThat(new Quarantine(east.node.ledger, east.node.database).list())
                .hasSize(1));
    }

    private static void add(String name) {
        X509Certificate certificate =
                SiteKey.generate(name, "127.0.0.1", Instant.now()).certificate();
        String address = "https://127.0.0.1:" + FreePorts.take() + "/sync";
        north.node.ledger.update(
                transaction -> north.node.sites.add(transaction, Author.SYSTEM, name, address, certificate));
    }
}
