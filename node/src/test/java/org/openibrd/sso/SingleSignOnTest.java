package org.openibrd.sso;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Account;
import org.openibrd.auth.Role;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Authenticator;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Glewlwyd;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;

/** Against a real provider. */
@Tag("slow")
class SingleSignOnTest {
    private static final String NO_ACCESS = "does not open this registry";

    @TempDir
    static Path folder;

    @AutoClose
    private static Glewlwyd provider;

    @AutoClose
    private static TestSite north;

    @AutoClose
    private static TestSite south;

    @AutoClose
    private static TestSite strict;

    @BeforeAll
    static void start() throws Exception {
        provider = new Glewlwyd(folder);
        north = TestSite.found(folder, "north", Dialect.SQLITE, provider.settings())
                .serve();
        south = north.invite("south", Dialect.SQLITE, provider.settings());
        Map<Setting<?>, String> settings = new HashMap<>(provider.settings());
        settings.put(Settings.SSO_REQUIRE_MFA, "true");
        strict = TestSite.found(folder, "strict", Dialect.SQLITE, settings).serve();
        provider.allow(north, south, strict);
    }

    @BeforeEach
    void earnBackTheRateLimits() {
        north.clock.move(Duration.ofSeconds(20));
        south.clock.move(Duration.ofSeconds(20));
    }

    @Test
    void aRescuerSignsInAndReachesThePageThatTheyWanted() {
        provider.put("u1", "Åsa Berg", List.of("canteen", "watch"));
        Http browser = new Http(north);
        assertThat(browser.follow(browser.get("/search")).body()).contains("href=\"/sso?next=%2Fsearch\"");
        Http.Response start = browser.get("/sso?next=%2Fsearch");
        assertThat(start.location())
                .contains("code_challenge_method=S256", "state=", "nonce=")
                .doesNotContain("search");
        String back =
                provider.signIn("u1", start.location()).substring(north.url("").length());

        assertThat(new Http(north).get(back).location())
                .as("in another browser")
                .startsWith("/sign-in");
        assertThat(browser.get(back).location()).isEqualTo("/search");
        browser.post("/disclaimer");
        assertThat(browser.get("/search").expect(200).text()).contains("asa.berg~", "SAR service");
        assertThat(browser.get(back).location()).as("a second time").startsWith("/sign-in");
    }

    @Test
    void aNameAtTheProviderTakesOverNoAccount() {
        provider.put("u2", "admin", List.of("it"));
        provider.put("u3", "admin", List.of("watch"));
        assertThat(signIn(north, "u2")).contains("Status of north", "admin~");
        signIn(north, "u3");
        provider.put("u2", "renamed", List.of("it"));
        assertThat(signIn(north, "u2")).contains("admin~");
        assertThat(accounts(north, "admin~"))
                .extracting(Account::role)
                .containsExactlyInAnyOrder(Role.OPERATOR, Role.SAR);
        assertThat(north.node.accounts.check("admin", north.adminPassword))
                .map(Account::role)
                .contains(Role.ADMIN);

        String name = accounts(north, "admin~").getFirst().name();
        assertThat(north.ibrd("user", "password", name).err()).contains("identity provider");
        assertThat(north.node.accounts.check(name, "")).isEmpty();
    }

    @Test
    void rightsFollowTheProviderAndADisabledAccountStaysDisabled() {
        provider.put("u4", "carla", List.of("registry"), "725", "232");
        Http first = new Http(north);
        signIn(first, north, "u4");
        Account carla = accounts(north, "carla~").getFirst();
        assertThat(carla.countries()).containsExactly(232, 725);
        String token = north.node.tokens.issue(TestSite.OPERATOR, carla.name());

        provider.put("u4", "carla", List.of("canteen"), "725");
        assertThat(signIn(north, "u4")).contains(NO_ACCESS);
        assertThat(north.node.tokens.admit(token, "")).isEmpty();
        assertThat(first.get("/desk").location()).startsWith("/sign-in");

        provider.put("u4", "carla", List.of("watch"));
        signIn(north, "u4");
        assertThat(north.node.accounts.require(carla.name()).role()).isEqualTo(Role.SAR);
        north.ibrd("user", "disable", carla.name()).ok();
        provider.put("u4", "carla2", List.of("chiefs"));
        assertThat(signIn(north, "u4")).contains(NO_ACCESS);
        assertThat(accessLog(north)).contains("has no role that sso.roles names", "The account is disabled");
    }

    @Test
    void twoSitesThatAreCutOffKnowOnePerson() {
        north.ibrd("sync", "pause", "south").ok();
        south.ibrd("sync", "pause", "north").ok();
        provider.put("u5", "dara", List.of("it"));
        provider.put("u6", "eli", List.of("it"));
        Http atSouth = new Http(south);
        signIn(north, "u5");
        signIn(north, "u6");
        assertThat(accounts(south, "dara~")).isEmpty();
        north.ibrd("user", "disable", accounts(north, "eli~").getFirst().name()).ok();
        provider.put("u6", "eli2", List.of("it"));
        assertThat(signIn(atSouth, south, "u5")).contains("Status of south");
        assertThat(signIn(south, "u6")).contains("Status of south");

        north.ibrd("sync", "resume", "south").ok();
        south.ibrd("sync", "resume", "north").ok();
        Waits.eventually(() -> {
            assertThat(accounts(south, "eli")).hasSize(2);
            assertThat(south.node.accounts.all()).isEqualTo(north.node.accounts.all());
        });
        assertThat(accounts(south, "dara~")).hasSize(1);
        atSouth.get("/status").expect(200);
        assertThat(signIn(south, "u6")).contains(NO_ACCESS);
    }

    @Test
    void theDoctorTriesTheSecretAndNeverShowsIt() {
        assertThat(north.ibrd("doctor").out()).containsPattern("ok +sso .*" + north.url("/sso/callback"));
        Ibrd.Result wrong = Ibrd.in(
                Map.of("IBRD_SSO_CLIENT_SECRET", "not-the-secret"), new byte[0], "--home", north.home.root(), "doctor");
        assertThat(wrong.out() + wrong.err())
                .containsPattern("FAULT +sso .*sso.client-secret")
                .doesNotContain("not-the-secret", Glewlwyd.CLIENT_SECRET);
    }

    @Test
    void localAccountsWorkWhileTheProviderIsDown() throws IOException {
        Map<Setting<?>, String> settings = new HashMap<>(provider.settings());
        settings.put(Settings.SSO_ISSUER, "http://127.0.0.1:" + FreePorts.take());
        try (TestSite site =
                TestSite.found(folder, "alone", Dialect.SQLITE, settings).serve()) {
            Http browser = new Http(site);
            assertThat(browser.follow(browser.get("/sso")).text()).contains("Sign in below with a local account");
            browser.signIn("admin", site.adminPassword);
            assertThat(accessLog(site)).contains("does not answer").doesNotContain(Glewlwyd.CLIENT_SECRET);
            assertThat(site.ibrd("doctor").out()).containsPattern("FAULT +sso .*does not answer");
        }
    }

    @Test
    void aSiteCanRefuseASignInWithoutASecondFactor() {
        provider.put("u7", "finn", List.of("it"));
        assertThat(signIn(strict, "u7")).contains("needs a second factor");
        assertThat(accounts(strict, "finn~")).isEmpty();
    }

    @Test
    void aRoleThatRequiresASecondFactorGivesTheSitesOwnCode() {
        north.ibrd("second-factor", "require", "inspector").ok();
        provider.put("u8", "gil", List.of("survey"));
        Http browser = new Http(north);
        Http.Response offer = callback(browser, north, "u8", "/sso?next=%2Fme").expect(200);
        assertThat(offer.body()).contains("name=\"next\" value=\"/me\"");
        assertThat(browser.get("/me").location()).startsWith("/sign-in");
        String ticket = Authenticator.ticket(offer);
        browser.post("/sign-in/enrol", "ticket", ticket, "later", "yes").expect(403);
        Authenticator app = Authenticator.scan(offer);
        browser.post("/sign-in/enrol", "ticket", ticket, "offer", app.offer(), "code", app.code(north.clock.instant()))
                .expect(303);

        Http later = new Http(north);
        ticket = Authenticator.ticket(callback(later, north, "u8", "/sso"));
        assertThat(later.get("/me").location()).startsWith("/sign-in");
        later.post(
                        "/sign-in/code",
                        "ticket",
                        ticket,
                        "code",
                        app.recoveryCodes().getFirst())
                .expect(303);
        later.post("/disclaimer");
        Http.Response page = later.get("/me/second-factor").expect(200);
        assertThat(page.body()).doesNotContain("type=\"password\"");
        Authenticator next = Authenticator.scan(page);
        String code = next.code(north.clock.instant());
        later.post("/me/second-factor", "offer", next.offer(), "code", code, "present", "")
                .expect(403);
        later.post(
                        "/me/second-factor",
                        "offer",
                        next.offer(),
                        "code",
                        code,
                        "present",
                        app.recoveryCodes().getLast())
                .expect(303);

        Account gil = accounts(north, "gil~").getFirst();
        assertThat(north.node.signIns.afterSingleSignOn(gil, true, ""))
                .as("attested")
                .isInstanceOf(SignIns.Outcome.Opened.class);
    }

    @Test
    void noPageAsksSuchAnAccountForAPassword() {
        provider.put("u9", "hana", List.of("it"));
        Http browser = new Http(north);
        signIn(browser, north, "u9");
        assertThat(browser.get("/me").expect(200).body())
                .contains("You have no password here")
                .doesNotContain("type=\"password\"");
        assertThat(browser.get("/me/second-factor").location()).isEqualTo("/me");
        assertThat(browser.post("/me/email", "email", "hana@example.org").text())
                .contains("so you have no password here");
    }

    private static String signIn(TestSite site, String user) {
        return signIn(new Http(site), site, user);
    }

    /** Returns the text of the page on which it ends. */
    private static String signIn(Http browser, TestSite site, String user) {
        return browser.follow(callback(browser, site, user, "/sso")).text();
    }

    private static Http.Response callback(Http browser, TestSite site, String user, String start) {
        String back = provider.signIn(user, browser.get(start).location());
        return browser.get(back.substring(site.url("").length()));
    }

    private static List<Account> accounts(TestSite site, String prefix) {
        return site.node.accounts.all().stream()
                .filter(account -> account.name().startsWith(prefix))
                .toList();
    }

    private static String accessLog(TestSite site) {
        site.node.journal.flush();
        return new Http(site)
                .signIn("admin", site.adminPassword)
                .get("/admin/logs/access")
                .text();
    }
}
