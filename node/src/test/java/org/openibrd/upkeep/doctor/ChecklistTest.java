package org.openibrd.upkeep.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.app.ChecklistModule;
import org.openibrd.auth.Role;
import org.openibrd.config.Config;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.sites.SiteKey;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

@Tag("slow")
class ChecklistTest {
    private static final String TLS = "\nweb.tls.certificate = tls/fullchain.pem\nweb.tls.key = tls/privkey.pem";

    @TempDir
    private Path folder;

    @AutoClose
    private TestSite site;

    @Test
    void aNewSiteHasOnlyWarningsAndEachLeadsToAPage() throws IOException {
        found(Dialect.SQLITE, Map.of()).serve();
        String doctor = site.ibrd("doctor").ok();
        Http admin = new Http(site).signIn("admin", site.adminPassword);
        Http.Response first = admin.follow(admin.get("/"));

        assertThat(first.text()).contains("9 of 9 items are open");
        for (ChecklistItem item : ChecklistItem.values()) {
            assertThat(doctor).containsPattern("warning +" + item.code()).contains(item.risk(), site.url(item.path()));
            assertThat(first.body()).contains("href=\"" + item.path() + "\"");
            String[] place = item.path().split("#", -1);
            assertThat(admin.get(place[0]).expect(200).body()).contains(place.length > 1 ? "id=\"" + place[1] : "<h1");
        }

        admin.post("/admin/checklist/confirm", "item", "restore").expect(400);
        assertThat(admin.follow(admin.post("/admin/checklist/confirm", "item", "backup-copy"))
                        .text())
                .contains("8 of 9")
                .containsPattern("as admin confirmed at [\\d-]{10} \\d\\d:\\d\\d UTC");
        site.ibrd("checklist", "withdraw", "backup-copy").ok();
        assertThat(entry(ChecklistItem.BACKUP_COPY).isOpen()).isTrue();

        Checklist.markAsDemo(site.node.database);
        assertThat(admin.get(admin.get("/").location()).location()).isEqualTo("/desk");
    }

    @Test
    void aMailHostAloneIsAFault() throws IOException {
        try (Mailbox mailbox = new Mailbox().start()) {
            Ibrd.Result doctor = found(Dialect.SQLITE, mailbox.settings()).ibrd("doctor");

            assertThat(doctor.status()).isEqualTo(1);
            assertThat(doctor.err()).contains("Faults to fix: 2.");
            assertThat(doctor.out())
                    .containsPattern("FAULT +address +Letters link to http://127.0.0.1")
                    .containsPattern("FAULT +sender +Letters come from registry@openibrd.invalid")
                    .containsPattern("warning +alarms +Alarms go to nobody")
                    .containsPattern("warning +contact +The contact page is empty");
            site.addUser("duty", Role.OPERATOR);
            assertThat(entry(ChecklistItem.ALARMS).finding()).isEqualTo("Alarms go to duty@example.org.");
        }
    }

    @Test
    void theAddressNeedsACertificateThatABrowserWouldTake() throws Exception {
        found(Dialect.SQLITE, Map.of());
        String url = "web.url = https://Beacons.example.org:8443/";
        assertThat(problem("web.url = https://[::1]:8443")).get().asString().contains("only on this machine");
        assertThat(problem("web.url = http://beacons.example.org"))
                .get()
                .asString()
                .contains("not HTTPS");
        assertThat(problem(url)).get().asString().contains("no certificate");
        Certificates.write(site.home.root(), SiteKey.generate("web", "beacons.example.org", Instant.now()));
        assertThat(problem(url + TLS)).get().asString().contains("self-signed");

        new Certificates().issue(site.home.root(), "*.example.org");
        assertThat(problem(url + TLS)).isEmpty();
        assertThat(problem("web.url = https://a.b.example.org" + TLS))
                .get()
                .asString()
                .contains("is not for");
        site.clock.move(Duration.ofDays(91));
        assertThat(problem(url + TLS)).get().asString().contains("not valid now");

        String proxied = url + "\nweb.proxy = 127.0.0.1";
        assertThat(problem(proxied)).get().asString().contains("through the proxy");
        address(proxied).noteSecureRequest();
        assertThat(problem(proxied)).isEmpty();
        assertThat(problem(proxied.replace("Beacons", "other"))).isPresent();
    }

    @Test
    void onlyARestoreThatWorkedCountsAndNoneTouchesTheSite() throws IOException {
        found(Dialect.POSTGRESQL, Map.of()).register(Samples.plb(1));
        Path passphrase = Files.writeString(folder.resolve("passphrase"), "seven grey gulls at sea");
        Path old = folder.resolve("old.backup");
        site.ibrd("backup", old).ok();
        site.ibrd("site", "roll-key", "--now").ok();
        Path good = folder.resolve("good.backup");
        site.ibrd("backup", good, "--passphrase-file", passphrase).ok();
        byte[] whole = Files.readAllBytes(old);
        Path cut = Files.write(folder.resolve("cut.backup"), Arrays.copyOf(whole, whole.length / 2));
        site.register(Samples.plb(2));

        assertThat(site.ibrd("backup", "--try-restore", old).err()).contains("does not hold the present key");
        assertThat(site.ibrd("backup", "--try-restore", cut).status()).isNotZero();
        assertThat(site.ibrd("backup", "--try-restore", good).err()).contains("passphrase");
        assertThat(entry(ChecklistItem.RESTORE).isOpen()).isTrue();

        Ibrd.Result trial = Ibrd.in(
                Map.of(
                        "IBRD_DB_URL",
                        site.node.config.get(Settings.DB_URL),
                        "IBRD_HOME",
                        site.home.root().toString()),
                new byte[0],
                "backup",
                "--try-restore",
                good,
                "--passphrase-file",
                passphrase);
        assertThat(trial.ok())
                .contains("A beacon was found")
                .isEqualTo(entry(ChecklistItem.RESTORE).finding());
        assertThat(site.home.root().resolve("trial-restore")).doesNotExist();
        assertThat(site.find(Samples.plbId(2))).isPresent();
    }

    private TestSite found(Dialect dialect, Map<Setting<?>, String> more) throws IOException {
        Map<Setting<?>, String> settings = new HashMap<>(more);
        settings.put(Settings.ALARMS_FREE_DISK_MB, "0");
        site = TestSite.found(folder, "north", dialect, settings);
        return site;
    }

    private ChecklistEntry entry(ChecklistItem item) {
        return new ChecklistModule(site.node)
                .checklist.entries().stream()
                        .filter(entry -> entry.item() == item)
                        .findFirst()
                        .orElseThrow();
    }

    private Optional<String> problem(String settings) {
        return address(settings).problem();
    }

    private PublicAddress address(String settings) {
        return new PublicAddress(Config.parse(site.home, settings, Map.of()), site.node.database, site.clock);
    }
}
