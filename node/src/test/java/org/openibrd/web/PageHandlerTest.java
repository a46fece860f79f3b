package org.openibrd.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.accounts.Sessions;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.http.Params;
import org.openibrd.ledger.Change;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

class PageHandlerTest {
    @AutoClose
    private static TestSite site;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
    }

    @Test
    void leadsARescuerThroughSignInAndTheDisclaimerToWhereTheyWereGoing() {
        String record = Links.beacon(site.register(Samples.epirb(1)).hexId());
        String password = site.addUser("night", Role.SAR);
        Http http = new Http(site);
        assertThat(http.get(record).location()).isEqualTo("/sign-in?next=" + Params.encode(record));

        Http.Response signedIn = http.post("/sign-in", "name", "night", "password", password, "next", record);
        assertThat(signedIn.header("Set-Cookie"))
                .startsWith("ibrd-north-session=")
                .contains("HttpOnly", "SameSite=Lax");
        assertThat(http.follow(signedIn).text())
                .contains("only for search and rescue")
                .doesNotContain("Marsh");

        Http.Response page = http.follow(http.post("/disclaimer", "next", record));
        assertThat(page.body()).contains("href=\"tel:+442079460002\"");
        assertThat(page.header("Cache-Control")).isEqualTo("no-store");
        assertThat(page.header("Content-Security-Policy"))
                .contains("default-src 'none'")
                .doesNotContain("unsafe");

        assertThat(http.follow(http.post("/sign-out")).text()).contains("You are signed out.");
        assertThat(http.follow(http.get(record)).text()).doesNotContain("Marsh", "You are signed out.");
    }

    @Test
    void endsAnIdleSessionAndSaysSo() {
        Http http = Http.as(site, "idle", Role.SAR);
        site.clock.move(Sessions.IDLE.plusMinutes(1));
        assertThat(http.follow(http.get("/desk")).text()).contains("Your session has ended.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"//example.org", "/\\example.org", "https://example.org", "/\t/example.org", "/a\r\nX: y"})
    void leadsOnlyToThisSite(String next) {
        assertThat(new Http(site)
                        .post("/sign-in", "name", "admin", "password", site.adminPassword, "next", next)
                        .location())
                .isEqualTo(Links.ADMIN_START);
    }

    @ParameterizedTest
    @ValueSource(strings = {"null", "[null]", "[{}]", "[", "7"})
    void passesOverADamagedFlash(String json) {
        String cookie = "ibrd-north-flash=" + Base64.getUrlEncoder().encodeToString(json.getBytes(UTF_8));
        new Http(site).header("Cookie", cookie).get("/").expect(200);
    }

    @Test
    void showsAValueThatLostToAnEditMadeElsewhere(@TempDir Path folder) throws IOException {
        try (TestSite east = TestSite.found(folder, "east", Dialect.SQLITE).serve();
                TestSite west = east.invite("west", Dialect.SQLITE)) {
            Registration held = east.register(Samples.epirb(5));
            Waits.eventually(() -> assertThat(west.find(held.hexId().digits())).isPresent());
            west.stopServing();
            east.stopServing();
            west.node.registry.edit(
                    TestSite.OPERATOR, held.key(), Map.of(Field.COLOR, "Crimson"), new Precondition.Any());
            east.node.registry.edit(
                    TestSite.OPERATOR, held.key(), Map.of(Field.COLOR, "Ochre"), new Precondition.Any());
            east.node.ledger.receive(west.node.ledger.lackedBy(east.node.ledger.versionVector(), 10, Change.MAX_SIZE));
            assertThat(Http.as(east.serve(), "rcc", Role.SAR)
                            .get(Links.beacon(held.hexId()))
                            .text())
                    .contains("Two sites changed this record at once", "Crimson", "Ochre");
        }
    }

    @Test
    void refusesAFormThatIsNotThisSessions() {
        Http http = new Http(site);
        http.call("POST", "/sign-in", "name=admin&password=" + site.adminPassword)
                .expect(403);
        String before = http.csrf();
        http.signIn("admin", site.adminPassword);
        assertThat(http.call("POST", "/sign-out", "csrf=" + before).expect(403).text())
                .contains("nothing was changed");
        http.get("/sync").expect(200);
    }

    @Test
    void signsInAnOwnerByHexIdAndKeepsThemFromTheDesk() {
        HexId id = site.register(Samples.withCredentials(Samples.plb(2))).hexId();
        Http http = new Http(site);
        assertThat(http.post("/sign-in", "name", id.digits(), "password", "wrong")
                        .expect(403)
                        .text())
                .contains("password is wrong");
        assertThat(http.post("/sign-in", "name", id.digits(), "password", "harbour42")
                        .location())
                .isEqualTo("/my");
        assertThat(http.get("/desk?lang=es").expect(403).text()).contains("No permitido", "Propietario");
    }

    @Test
    void aProviderKeepsRecordsInTheChosenLanguageAndQueriesInEnglish() {
        Http provider = new Http(site).signIn("chile", site.addUser("chile", Role.PROVIDER, 725));
        assertThat(provider.get("/disclaimer?lang=es").text()).contains("Aceptar y continuar");
        provider.post("/disclaimer");

        assertThat(provider.get("/disputes").body())
                .contains("<html lang=\"es\">", "No hay reclamaciones", "Nuevo registro");
        assertThat(provider.get("/records/new").body()).contains("<html lang=\"es\">");
        assertThat(provider.get("/uploads/none").expect(404).text()).contains("No tiene esa carga");
        assertThat(provider.get("/desk").body()).contains("<html lang=\"en\">");
    }

    @Test
    void speaksTheChosenLanguageElseTheBrowsersButEnglishToStaff() {
        Http http = new Http(site).header("Accept-Language", "de-CH, ru;q=0.5, fr-CA;q=0.8");
        assertThat(http.get("/").body()).contains("<html lang=\"fr\">");
        http.get("/?lang=ru");
        assertThat(http.get("/nowhere").expect(404).text()).contains("Не найдено");
        assertThat(http.signIn("admin", site.adminPassword).get("/desk").body()).contains("<html lang=\"en\">");
        new Http(site).header("Accept-Language", ";;q=x").get("/").expect(200);
    }

    @Test
    void offersOnlyWhatTheRoleMayUse() {
        Http sar = Http.as(site, "menu", Role.SAR);
        assertThat(sar.get("/desk").body()).contains("href=\"/desk\"").doesNotContain("href=\"/sync\"");
        sar.get("/sync").expect(403);
    }

    @Test
    void keepsHostileTextAsTextAndOwnersFromInspectors() {
        Map<Field, String> fields = Samples.epirb(3);
        fields.put(Field.VEHICLE_NAME, "<script>alert(1)</script>");
        fields.put(Field.PRIMARY_PHONE1, "555 0100\"><b>");
        String record = Links.beacon(site.register(fields).hexId());
        Http sar = Http.as(site, "day", Role.SAR);
        assertThat(sar.get(record).text()).contains("<script>alert(1)</script>");
        assertThat(sar.get(record).body() + sar.get("/desk?q=%22%3E%3Cb%3E").body())
                .doesNotContain("<script>alert", "\"><b>");
        assertThat(Http.as(site, "surveyor", Role.INSPECTOR).get(record).text())
                .contains("MABC7")
                .doesNotContain("Marsh", "7700", "0100", "example.org");
    }

    @Test
    void warnsOfAStatusAStaleRecordAndARivalClaim() {
        Map<Field, String> fields = Samples.epirb(4);
        fields.put(Field.STATUS, "STOLEN");
        HexId id = site.register(fields).hexId();
        Map<Field, String> rival = Samples.epirb(4);
        rival.put(Field.OWNER_NAME, "Cora Reed");
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, new Actor.Visitor(""))
                .create(id, rival, RegistrationState.CLAIM, "claim"));
        site.clock.move(Registration.FRESH.plusDays(1));
        assertThat(Http.as(site, "later", Role.SAR).get(Links.beacon(id)).text())
                .contains("has 2 registrations", "reported stolen", "may be out of date", "Ann Marsh", "Cora Reed");
    }

    @Test
    void decodesAnUnknownId() {
        Http sar = Http.as(site, "unknown", Role.SAR);
        assertThat(sar.follow(sar.get("/desk?q=1d0ea+08c52+ffbff")).text())
                .containsIgnoringCase("not registered")
                .contains("United Kingdom");
    }
}
