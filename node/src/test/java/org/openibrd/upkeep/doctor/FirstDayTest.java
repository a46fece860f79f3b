package org.openibrd.upkeep.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.config.ConfigFile;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.mail.StartTlsFront;
import org.openibrd.sites.Pem;
import org.openibrd.sites.SiteKey;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.Runbook;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** Two sites follow docs/first-day.md, with its own settings and commands, to a checklist with nothing open. */
@Tag("slow")
class FirstDayTest {
    private static final String PAGE = "first-day";

    private final Certificates authority = new Certificates();
    private final SiteKey mailKey = SiteKey.generate("mail", "127.0.0.1", Instant.now());

    @TempDir
    private Path folder;

    @AutoClose
    private final Mailbox mailbox = new Mailbox().start();

    @AutoClose
    private StartTlsFront smtp;

    @AutoClose
    private TestSite north;

    @AutoClose
    private TestSite south;

    @Test
    void twoSitesFollowTheManualUntilNothingIsOpen() throws Exception {
        smtp = new StartTlsFront(mailKey, Integer.parseInt(mailbox.settings().get(Settings.MAIL_PORT)));
        Path northHome = folder.resolve("north");
        String password = Ibrd.run("init", "--site", "north", "--sync-port", FreePorts.take(), "--home", northHome)
                .ok();
        north = configure(northHome);
        north.register(Samples.plb(1));
        Http atNorth = signIn(north, password);
        assertThat(atNorth.follow(atNorth.get("/")).text()).contains("6 of 9 items are open");
        follow("Country policy", northHome, Map.of());

        Path southHome = folder.resolve("south");
        var join = Runbook.commands(PAGE, "A second site");
        String token = Runbook.run(join.getFirst(), northHome, Map.of()).ok();
        Runbook.run(
                        join.getLast() + " --sync-port " + FreePorts.take(),
                        southHome,
                        Map.of("NAME", "south", "HOST", "127.0.0.1", "TOKEN", token))
                .ok();
        south = configure(southHome);
        follow("Country policy", southHome, Map.of());

        finish(north, atNorth);
        finish(south, signIn(south, password));
    }

    /** The manual's settings, with this test's addresses in place of its examples. */
    private TestSite configure(Path home) throws Exception {
        String host = home.getFileName() + ".example.org";
        authority.issue(home, host);
        Map<Setting<?>, String> settings = new HashMap<>(Runbook.settings(PAGE));
        Map<Setting<?>, String> own = Map.of(
                Settings.WEB_BIND,
                "127.0.0.1",
                Settings.WEB_PORT,
                Integer.toString(FreePorts.take()),
                Settings.WEB_URL,
                "https://" + host,
                Settings.MAIL_HOST,
                "127.0.0.1",
                Settings.MAIL_PORT,
                Integer.toString(smtp.port()),
                Settings.MAIL_PASSWORD,
                "mail-secret");
        assertThat(settings.keySet()).containsAll(own.keySet());
        settings.putAll(own);
        Path trust = Files.writeString(home.resolve("mail.pem"), Pem.write(mailKey.certificate()));
        settings.put(Settings.MAIL_TRUST, trust.toString());
        settings.put(Settings.ALARMS_FREE_DISK_MB, "0");
        Path file = home.resolve("ibrd.conf");
        Files.writeString(file, ConfigFile.change(Files.readString(file), settings));
        return TestSite.at(home).serve();
    }

    private void finish(TestSite site, Http admin) throws Exception {
        Path home = site.home.root();
        String name = site.node.config.siteName();
        String address = name + "@elsewhere.example";
        var letter = Runbook.commands(PAGE, "A test letter that arrived");
        Runbook.run(letter.getFirst(), home, Map.of("ADDRESS", address)).ok();
        String text = mailbox.await(address, "https://" + name + ".example.org/admin/mail?code=");
        String code = text.replaceFirst("(?s).*ibrd mail confirm (\\S+).*", "$1");
        Runbook.run(letter.getLast(), home, Map.of("CODE", code)).ok();

        admin.post("/admin/profile?in=en", "phone", "+44 20 7946 0000").expect(303);

        Map<String, String> backup =
                Map.of("FILE", folder.resolve(name + ".backup").toString());
        follow("A backup kept elsewhere", home, backup);
        // The sites meet in the background, and doctor reads what they have saved of it.
        Waits.eventually(() -> assertThat(site.ibrd("doctor").out()).containsPattern("ok +second-site"));
        assertThat(admin.follow(admin.get("/")).text()).contains("1 of 9 items is open");
        follow("A restore tried", home, backup);

        assertThat(admin.get("/admin/checklist").text()).contains("Nothing is open", "A beacon was found");
        assertThat(admin.get(admin.get("/").location()).location()).isEqualTo("/desk");
        String doctor = Runbook.run(Runbook.commands(PAGE, "The first day").getFirst(), home, Map.of())
                .ok();
        assertThat(ChecklistItem.values())
                .allSatisfy(item -> assertThat(doctor).containsPattern("(?m)^ok +" + item.code() + " "));
    }

    private Http signIn(TestSite site, String password) throws Exception {
        return new Http(site.node.config.listenUrl(), authority.trust()).signIn("admin", password);
    }

    private static void follow(String heading, Path home, Map<String, String> values) throws Exception {
        for (String command : Runbook.commands(PAGE, heading)) {
            Runbook.run(command, home, values).ok();
        }
    }
}
