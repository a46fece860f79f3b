package org.openibrd.web.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.app.Node;
import org.openibrd.auth.Role;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.mail.Mail;
import org.openibrd.sites.profile.ProfileField;
import org.openibrd.sites.profile.SiteProfile;
import org.openibrd.testing.Http;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.Language;

@Tag("slow")
class ProfilePagesTest {
    private static TestSite site;
    private static Http admin;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE, Map.of(Settings.CONTACT_EMAIL, "desk@example.org"))
                .serve();
        admin = Http.as(site, "ada", Role.ADMIN);
    }

    @AfterAll
    static void close() {
        site.close();
    }

    @AfterEach
    void clear() {
        Map<ProfileField, String> empty =
                Arrays.stream(ProfileField.values()).collect(Collectors.toMap(field -> field, field -> ""));
        Arrays.stream(Language.values())
                .forEach(language -> site.node.profile.save(TestSite.OPERATOR, language, empty));
    }

    @Test
    void aReaderGetsTheirLanguageThenEnglishThenAnyThenTheSetting() {
        assertThat(page("/contact", "ru")).contains("· OpenIBRD north</title>", "mailto:desk@example.org");

        save("es", "name", "Registro de Balizas", "privacy", "Ley 19.628").expect(303);
        assertThat(page("/privacy", "ru"))
                .contains("<strong>Registro de Balizas</strong>", "lang=\"es\"", "Ley 19.628");

        save("en", "name", "Beacon Register", "email", "help@example.org").expect(303);
        assertThat(page("/contact", "ru")).contains("· Beacon Register north</title>", "mailto:help@example.org");
        assertThat(page("/contact", "es")).contains("<strong>Registro de Balizas</strong>");
        site.node.journal.flush();
        assertThat(admin.get("/admin/logs/access").text()).contains("changed the site's profile", "en: name, email");
    }

    @Test
    void theirTextStaysTextInPagesAndLetters() {
        String name = "<b>A & B</b> {{url}}";
        save(
                        "fr",
                        "name",
                        name,
                        "disclaimer",
                        "<script>x</script>\n\nDeux",
                        "links",
                        "<i>Côte</i> https://côte.example/a?b=1&c")
                .expect(303);

        assertThat(page("/", "fr"))
                .contains("&lt;b&gt;A &amp; B&lt;/b&gt;", "&lt;script&gt;x&lt;/script&gt;</p>", ">Deux</p>")
                .doesNotContain("<b>A", "<script>x");
        assertThat(page("/links", "fr")).contains("href=\"https://côte.example/a?b=1&amp;c\"", "&lt;i&gt;Côte");
        Mail letter = site.node.letters.write("account-new", Language.FR, "a@example.org", "", Map.of("link", "/x"));
        assertThat(letter.subject()).endsWith(name);
        assertThat(letter.body()).endsWith(name + ", site north\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "javascript:alert(1)",
                "JavaScript://example.org/%0Aalert(1)",
                "data:text/html,x",
                "//example.org",
                "/admin",
                "https:example.org",
                "https://bank.example@other.example/",
                "https://example.org/\"onclick=x",
                "mailto:nobody",
                "https://example.org/ and more"
            })
    void aLinkIsHttpOrMailtoAndARefusalKeepsWhatWasTyped(String address) {
        Http.Response refusal = save("en", "name", "Typed name", "links", "Mail mailto:a@example.org\nBad " + address)
                .expect(400);

        assertThat(refusal.body()).contains("Line 2 of the links", "value=\"Typed name\"");
        assertThat(site.node.profile.refresh().name(Language.EN)).isEqualTo("OpenIBRD");
    }

    @Test
    void aNameIsOneShortLineAndAFormThatLayOpenIsRefused() {
        assertThat(save("en", "name", "A\r\nBcc: x@example.org").expect(400).text())
                .contains("control character");
        assertThat(save("en", "name", "n".repeat(81)).expect(400).text()).contains("80 characters");
        assertThat(save("en", "name", "Late", "seen", "an earlier digest").text())
                .contains("Someone else has changed");
        save("de", "name", "Register").expect(404);
    }

    @Test
    void theLogoIsShownUntilItIsRemoved() throws IOException {
        Http visitor = new Http(site);
        admin.upload("/admin/profile/logo", "logo.png", new byte[] {'<', 's', 'v', 'g'})
                .expect(400);
        admin.upload("/admin/profile/logo", "logo.svg", png()).expect(303);

        String href = "/logo.png?v="
                + site.node.profile.current().logo().orElseThrow().version();
        assertThat(page("/", "en")).contains(href);
        assertThat(visitor.get(href).expect(200).header("Content-Type")).isEqualTo("image/png");
        assertThat(visitor.get(href).header("Cache-Control")).contains("immutable");
        assertThat(visitor.get("/logo.png?v=newer").header("Cache-Control")).isEqualTo("no-store");

        admin.post("/admin/profile/logo/remove").expect(303);
        visitor.get(href).expect(404);
        assertThat(page("/", "en")).doesNotContain("/logo.png");
    }

    @Test
    void anotherProcessesChangeShowsWithoutARestart() {
        try (Node other = Node.open(site.node.config, InstantSource.system())) {
            other.profile.save(TestSite.OPERATOR, Language.EN, Map.of(ProfileField.NAME, "From elsewhere"));
        }

        Waits.eventually(() -> assertThat(page("/", "en")).contains("From elsewhere"));
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void itComesBackFromABackupAndIsShownWithoutTheDatabase(Dialect dialect, @TempDir Path folder) throws IOException {
        Path backup = folder.resolve("south.backup");
        TestSite south = TestSite.found(folder, "south", dialect);
        assertThat(south.node.profile.current().hasContact()).isFalse();
        south.node.profile.save(
                TestSite.OPERATOR, Language.RU, Map.of(ProfileField.NAME, "Реестр", ProfileField.PHONE, "+1 555 0100"));
        south.node.profile.saveLogo(TestSite.OPERATOR, new ByteArrayInputStream(png()));
        SiteProfile saved = south.node.profile.current();
        assertThat(saved.hasContact()).isTrue();
        south.ibrd("backup", backup).ok();
        south.close();
        Home.delete(south.home.root());
        south.ibrd("restore", backup).ok();

        try (TestSite restored = south.open().serve()) {
            assertThat(restored.node.profile.current()).isEqualTo(saved);
            restored.node.database.close();
            assertThat(new Http(restored).get("/contact").expect(200).text()).contains("Реестр", "+1 555 0100");
            new Http(restored).get("/logo.png").expect(200);
        }
    }

    private static Http.Response save(String language, String... form) {
        return admin.post("/admin/profile?in=" + language, form);
    }

    private static String page(String path, String language) {
        return new Http(site)
                .header("Accept-Language", language)
                .get(path)
                .expect(200)
                .body();
    }

    private static byte[] png() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        ImageIO.write(new BufferedImage(30, 20, BufferedImage.TYPE_INT_RGB), "png", file);
        return file.toByteArray();
    }
}
