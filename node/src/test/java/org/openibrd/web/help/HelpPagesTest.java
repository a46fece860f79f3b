package org.openibrd.web.help;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Language;

class HelpPagesTest {
    private static TestSite site;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE, Map.of(Settings.CONTACT_EMAIL, "desk@example.org"))
                .serve();
    }

    @AfterAll
    static void close() {
        site.close();
    }

    @ParameterizedTest
    @EnumSource(
            value = Language.class,
            names = {"FR", "RU", "ES"})
    void noSentenceOfAVisitorsPagesIsLeftInEnglish(Language language) throws IOException {
        List<String> english = new ArrayList<>();
        for (String file : List.of("help", "faq", "about", "feedback")) {
            Properties words = new Properties();
            try (InputStream in = getClass().getResourceAsStream("/words/" + file + ".properties")) {
                words.load(new InputStreamReader(in, UTF_8));
            }
            words.values()
                    .forEach(text -> text.toString()
                            .lines()
                            .filter(line -> line.contains(" "))
                            .forEach(english::add));
        }
        Http visitor = new Http(site).header("Accept-Language", language.code());
        for (String path : paths(new Actor.Visitor(""))) {
            assertThat(visitor.get(path).expect(200).text()).as(path).doesNotContain(english);
        }
    }

    @ParameterizedTest
    @EnumSource(Role.class)
    void everyRoleHasItsPagesAndAnUnknownTopicFallsBackToItsOwnHelp(Role role) {
        Http user = Http.as(site, "a-" + role.code(), role, Samples.COUNTRY);
        paths(site.user("a-" + role.code(), role))
                .forEach(path -> user.get(path).expect(200));

        assertThat(user.get("/help?topic=nothing").body()).contains("<h1>" + Language.EN.say("help." + role.code()));
    }

    @Test
    void helpTellsOnlyOfWhatTheReaderCanDo() {
        Http sar = Http.as(site, "rcc", Role.SAR);
        assertThat(sar.get("/help?topic=uploads").text())
                .contains("Help for SAR services")
                .doesNotContain("Uploading");
        assertThat(new Http(site).get("/help?topic=edit").body()).contains("<h1>Keeping it up to date");
        assertThat(Http.as(site, "uk", Role.PROVIDER, Samples.COUNTRY)
                        .get("/help?topic=edit")
                        .body())
                .contains("<h1>Creating and changing records");
    }

    @Test
    void cancelLeadsToThePageAboveAndInTheEndHome() {
        Http admin = Http.as(site, "chief", Role.ADMIN);
        assertThat(admin.get("/admin/countries/232").body())
                .containsPattern("(?s)<footer.*\"/admin/countries\">Cancel<.*\"/\">Home<");
        assertThat(new Http(site).get("/no/such/page").body()).containsPattern("(?s)<footer.*\"/\">Cancel<");
    }

    @Test
    void givesTheAdministratorsAddressAndTheFourRelatedSites() {
        assertThat(new Http(site).get("/contact").body()).contains("mailto:desk@example.org");
        assertThat(new Http(site).get("/links").body()).contains("cospas-sarsat.int", "itu.int", "icao.int", "imo.org");
    }

    private static List<String> paths(Actor reader) {
        return Stream.concat(
                        Stream.of("/help", "/faq", "/contact", "/privacy", "/links", "/feedback"),
                        HelpTopic.readBy(reader).stream().map(topic -> "/help?topic=" + topic.id()))
                .toList();
    }
}
