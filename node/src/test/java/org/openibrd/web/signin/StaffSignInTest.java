package org.openibrd.web.signin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.openibrd.testing.Authenticator.ticket;
import static org.openibrd.testing.Waits.eventually;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.Accounts;
import org.openibrd.accounts.FactorHolder;
import org.openibrd.accounts.SignIns;
import org.openibrd.app.MonitoringModule;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Ref;
import org.openibrd.testing.Authenticator;
import org.openibrd.testing.Http;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.TestSite;
import org.openibrd.text.RefusedException;
import org.openibrd.upkeep.monitoring.Alarm;

/** The second factor, password and sessions of users with a role. Each test has accounts of its own. */
@Tag("slow")
class StaffSignInTest {
    private static final String PHRASE = "seven gulls over the pier";

    private static Mailbox mailbox;
    private static TestSite site;

    private record User(String name, String password, Http http) {
        static User signedIn(TestSite at, String name) {
            String password = at.node.accounts.add(TestSite.OPERATOR, name, Role.SAR, Set.of(), name + "@example.org");
            return new User(name, password, browser(at, name, password));
        }

        Authenticator setUp(TestSite at) {
            return Authenticator.setUp(at, http, "/me/second-factor", password);
        }

        /** A whole sign-in, in a new browser. */
        Http.Response give(TestSite at, String code) {
            Http other = new Http(at);
            return other.post("/sign-in/code", "ticket", ticket(password(other)), "code", code);
        }

        Http.Response password(Http browser) {
            return browser.post("/sign-in", "name", name, "password", password, "next", "/search");
        }
    }

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        mailbox = new Mailbox().start();
        site = TestSite.found(folder, "north", Dialect.SQLITE, mailbox.settings())
                .serve();
    }

    @AfterAll
    static void stop() {
        site.close();
        mailbox.close();
    }

    @BeforeEach
    void letTheRateLimitsRecover() {
        site.clock.move(Duration.ofMinutes(5));
    }

    @Test
    void thePasswordAloneOpensNothingAndACodeWorksOnce() {
        User ada = User.signedIn(site, "ada");
        Http earlier = browser(site, "ada", ada.password());
        Authenticator app = ada.setUp(site);
        ada.http().get("/desk").expect(200);
        earlier.get("/desk").expect(303);
        mailbox.await("ada@example.org", "new second factor");

        Http desk = new Http(site);
        Http.Response asked = ada.password(desk).expect(200);
        assertThat(asked.header("Set-Cookie")).doesNotContain("session", "device");
        assertThat(asked.body()).contains("name=\"next\" value=\"/search\"");
        assertThat(new Http(site)
                        .header("Cookie", "ibrd-north-session=" + ticket(asked))
                        .get("/me")
                        .location())
                .startsWith("/sign-in");
        desk.post("/sign-in/enrol", "ticket", ticket(asked), "later", "yes").expect(403);

        String code = nextCode(app);
        assertThat(desk.post("/sign-in/code", "ticket", ticket(asked), "code", code, "next", "/search")
                        .location())
                .isEqualTo("/search");
        assertThat(ada.give(site, code).expect(403).text()).contains("has been used");
        assertThat(desk.post("/sign-in/code", "ticket", ticket(asked), "code", nextCode(app))
                        .text())
                .contains("Sign in again");
        assertThat(ada.password(desk).text()).as("a known browser").contains("authenticator app");
        assertThat(site.node.ledger.history(new Ref(Accounts.TYPE, "ada")).toString())
                .contains("second-factor")
                .doesNotContain(app.key(), app.recoveryCodes().getFirst());
    }

    @Test
    void guessesAreLimitedButARecoveryCodeStillOpensOnce() {
        User bo = User.signedIn(site, "bo");
        Authenticator app = bo.setUp(site);
        FactorHolder holder = FactorHolder.of(site.node.accounts.require("bo"));

        for (int guess = 0; guess < 10; guess++) {
            bo.give(site, "guess").expect(403);
        }
        assertThat(bo.give(site, nextCode(app)).expect(403).text()).contains("too many wrong codes");
        mailbox.await("bo@example.org", "many wrong codes");
        site.clock.move(Duration.ofMinutes(15));
        bo.give(site, nextCode(app)).expect(303);

        for (int guess = 0; guess < 100; guess++) {
            site.clock.move(Duration.ofMinutes(guess % 10 == 0 ? 15 : 0));
            assertThatExceptionOfType(RefusedException.class)
                    .isThrownBy(() -> site.node.codeChecks.require(holder, "guess", ""));
        }
        site.clock.move(Duration.ofHours(1));
        bo.give(site, nextCode(app)).expect(403);

        String recovery = app.recoveryCodes().get(3);
        bo.give(site, " " + recovery.toUpperCase(Locale.ROOT)).expect(303);
        bo.give(site, recovery).expect(403);
        bo.give(site, nextCode(app)).expect(303);
        assertThat(events("bo")).contains("second factor failed", "second factor locked", "recovery code used");
    }

    @Test
    void aRequiredFactorIsSetUpAtSignInAndOnlyARescuerMayPutItOff() {
        User rescuer = User.signedIn(site, "cy");
        User chief = new User("chief", site.addUser("chief", Role.ADMIN), new Http(site));
        Http admin = Http.as(site, "deputy", Role.ADMIN);
        admin.post("/admin/second-factor", "role", "sar", "required", "yes").expect(303);
        assertThat(site.ibrd("second-factor", "require", "admin").ok()).contains("Required for: admin, sar");
        try {
            rescuer.http().get("/desk").expect(200);
            Http desk = new Http(site);
            desk.post("/sign-in/enrol", "ticket", ticket(rescuer.password(desk)), "later", "yes")
                    .expect(303);
            desk.get("/disclaimer").expect(200);
            assertThat(events("cy")).contains("second factor postponed");
            assertThat(postponers()).containsExactly("cy");
            rescuer.setUp(site);
            assertThat(postponers()).isEmpty();

            Http.Response page = chief.password(chief.http()).expect(200);
            Authenticator app = Authenticator.scan(page);
            chief.http()
                    .post("/sign-in/enrol", "ticket", ticket(page), "later", "yes")
                    .expect(403);
            chief.http().post("/sign-in/code", "ticket", ticket(page)).expect(403);
            chief.http().get("/admin").expect(303);
            assertThat(Authenticator.scan(enrol(chief, page, app, "slip").expect(400)))
                    .isEqualTo(app);
            enrol(chief, page, app, nextCode(app)).expect(303);
            chief.http()
                    .post("/me/second-factor", "off", "yes", "present", chief.password())
                    .expect(403);
            chief.http().post("/admin/second-factor/reset", "account", "Chief").expect(400);
            assertThat(site.ibrd("second-factor", "list").ok()).containsPattern("chief +admin +yes +on");

            site.ibrd("second-factor", "reset", "chief").ok();
            chief.http().get("/admin").expect(303);
            assertThat(chief.password(chief.http()).text()).contains("Set up a second factor");
        } finally {
            site.ibrd("second-factor", "waive", "admin,sar").ok();
        }
    }

    @Test
    void aCodeWorksOnceEvenWhileAWriterIsStuck() {
        User di = User.signedIn(site, "di");
        String code = nextCode(di.setUp(site));
        FactorHolder holder = FactorHolder.of(site.node.accounts.require("di"));

        site.node.database.update(
                stuck -> CompletableFuture.runAsync(() -> site.node.codeChecks.require(holder, code, ""))
                        .join());

        di.give(site, code).expect(403);
    }

    @Test
    void aFactorHoldsAtEverySiteAndIsReplacedAfterTheSecretIs(@TempDir Path folder) throws IOException {
        try (TestSite west = TestSite.found(folder, "west", Dialect.SQLITE).serve();
                TestSite east = west.invite("east", Dialect.POSTGRESQL)) {
            User ed = User.signedIn(west, "ed");
            Authenticator app = ed.setUp(west);
            ed.give(west, app.recoveryCodes().getFirst()).expect(303);
            String used = app.code(west.clock.instant().plusSeconds(30));
            ed.give(west, used).expect(303);
            Ref account = new Ref(Accounts.TYPE, "ed");
            eventually(() -> assertThat(east.node.ledger.get(account)).isEqualTo(west.node.ledger.get(account)));
            eventually(() ->
                    assertThat(west.node.secondFactorPolicy.sitesThatDoNotAsk()).isEmpty());
            west.stopServing();

            ed.give(east, used).expect(403);
            ed.give(east, app.recoveryCodes().getFirst()).expect(403);
            ed.give(east, app.code(east.clock.instant().plusSeconds(60))).expect(303);

            east.node.rotations.rotate(new Actor.CommandLine());
            east.clock.move(Duration.ofMinutes(3));
            Http desk = new Http(east);
            Http.Response page = desk.post(
                    "/sign-in/code", "ticket", ticket(ed.password(desk)), "code", app.code(east.clock.instant()));
            assertThat(page.text()).contains("may know your key", "Is a rescue waiting?");
            Authenticator renewed = Authenticator.scan(page);
            enrol(new User("ed", "", desk), page, renewed, renewed.code(east.clock.instant()))
                    .expect(303);
            ed.give(east, app.code(east.clock.instant().plusSeconds(30))).expect(403);
            ed.give(east, renewed.code(east.clock.instant().plusSeconds(30))).expect(303);
        }
    }

    @Test
    void aPasswordOrAnAddressChangesOnlyWithThePresentPasswordAndTheOldAddressIsTold() {
        User flo = User.signedIn(site, "flo");
        Http other = browser(site, "flo", flo.password());

        changePassword(flo, "wrong", PHRASE).expect(403);
        assertThat(changePassword(flo, flo.password(), "password1").expect(422).text())
                .contains("too common");
        changePassword(flo, flo.password(), PHRASE).expect(303);
        flo.http().get("/desk").expect(200);
        other.get("/desk").expect(303);
        assertThat(mailbox.await("flo@example.org", "password of your account")).doesNotContain(PHRASE);

        assertThat(flo.http()
                        .post("/me/email", "email", "new@example.org")
                        .expect(403)
                        .body())
                .contains("new@example.org");
        flo.http()
                .post("/me/email", "email", "new@example.org", "present", PHRASE)
                .expect(303);
        mailbox.await("flo@example.org", "another e-mail address");
        assertThat(site.node.accounts.require("flo").email()).isEqualTo("new@example.org");
    }

    @Test
    void aUserSeesAndEndsTheirOwnSessionsOnly() {
        User gus = User.signedIn(site, "gus");
        Http second = browser(site, "gus", gus.password());
        String id = gus.http().get("/me").body().replaceFirst("(?s).*name=\"id\" value=\"(\\w+)\".*", "$1");
        Http third = browser(site, "gus", gus.password());

        User.signedIn(site, "hal").http().post("/me/sessions/end", "id", id);
        second.get("/desk").expect(200);
        gus.http().post("/me/sessions/end", "id", id).expect(303);
        second.get("/desk").expect(303);
        third.get("/desk").expect(200);

        gus.http().post("/me/sessions/end-others").expect(303);
        third.get("/desk").expect(303);
        assertThat(gus.http().get("/me").expect(200).text()).containsOnlyOnce("127.0.0.1");
    }

    @Test
    void anAdministratorsOwnPasswordAndAddressTakeThePresentPasswordToo() {
        String password = site.node.accounts.add(TestSite.OPERATOR, "Ida", Role.ADMIN, Set.of(), "ida@example.org");
        Http ida = new Http(site).signIn("ida", password);
        for (String own : List.of("/admin/accounts/Ida", "/admin/accounts/IDA")) {
            assertThat(ida.post(own + "/password").location()).isEqualTo("/me");
            assertThat(ida.post(own, "role", "admin", "email", "other@example.org")
                            .expect(400)
                            .text())
                    .contains("takes your password");
        }
        assertThat(site.node.accounts.check("ida", password))
                .map(Account::email)
                .contains("ida@example.org");
    }

    @Test
    void onlyARescuersSessionOutlastsTwelveHours() {
        List<String> tokens = Stream.of(Role.SAR, Role.ADMIN)
                .map(role ->
                        site.node.signIns.signIn("long-" + role.code(), site.addUser("long-" + role.code(), role), ""))
                .map(opened -> ((SignIns.Outcome.Opened) opened).token())
                .toList();
        for (int minutes = 0; minutes < 12 * 60; minutes += 24) {
            assertThat(tokens)
                    .allMatch(token -> site.node.signIns.resume(token, "").isPresent());
            site.clock.move(Duration.ofMinutes(24));
        }
        assertThat(tokens)
                .map(token -> site.node.signIns.resume(token, "").isPresent())
                .containsExactly(true, false);
    }

    private static List<String> postponers() {
        return new MonitoringModule(site.node)
                .monitor.read().alarms().stream()
                        .filter(alarm -> alarm.cause() == Alarm.Cause.SECOND_FACTOR)
                        .map(Alarm::subject)
                        .toList();
    }

    private static Http browser(TestSite at, String name, String password) {
        Http http = new Http(at).signIn(name, password);
        http.post("/disclaimer").expect(303);
        return http;
    }

    private static String nextCode(Authenticator app) {
        site.clock.move(Duration.ofSeconds(30));
        return app.code(site.clock.instant());
    }

    private static Http.Response enrol(User user, Http.Response page, Authenticator app, String code) {
        return user.http().post("/sign-in/enrol", "ticket", ticket(page), "offer", app.offer(), "code", code);
    }

    private static Http.Response changePassword(User user, String present, String password) {
        return user.http().post("/me/password", "present", present, "Password", password, "repeat", password);
    }

    private static List<String> events(String who) {
        site.node.journal.flush();
        return site.node.database.read(handle -> handle.select("SELECT event FROM journal WHERE who = ?", who)
                .mapTo(String.class)
                .list());
    }
}
