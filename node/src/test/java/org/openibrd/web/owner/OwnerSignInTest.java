package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.testing.Authenticator.ticket;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openibrd.registry.Field;
import org.openibrd.testing.Authenticator;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.text.Language;

/** An owner's second factor and the ways round it, and what protects an owner's address and question. */
class OwnerSignInTest extends RunningSite {
    private static final String PHRASE = "seven gulls over the pier";
    private static final String NEW = "a slow boat to the islands";

    @BeforeEach
    void letTheRateLimitsRecover() {
        site.clock.move(Duration.ofMinutes(5));
    }

    @Test
    void aBeaconsOwnPasswordIsNoWayRoundItsAccountsSecondFactor() {
        Http earlier = Forms.owner(site, 1, "ann@example.org");
        Authenticator app = guard("ann@example.org", 1);
        earlier.get("/my").expect(303);

        assertThat(add(account("eve@example.org"), 1).expect(403).text()).contains("has a second factor");
        Http ann = new Http(site);
        Http.Response asked = password(ann, Samples.plbId(1), Forms.PASSWORD).expect(200);
        ann.get("/my").expect(303);
        ann.post("/sign-in/code", "ticket", ticket(asked), "code", nextCode(app))
                .expect(303);
        ann.get("/my").expect(200);
        ann.get("/account").expect(403);

        ann.post("/my/password", "present", Forms.PASSWORD, "Password", NEW, "repeat", NEW)
                .expect(303);
        ann.get("/my").expect(200);
        password(new Http(site), Samples.plbId(1), NEW).expect(200);

        site.ibrd("second-factor", "reset", "ann@example.org").ok();
        password(new Http(site), Samples.plbId(1), NEW).expect(303);
        mailbox.await("ann@example.org", "has been removed");
    }

    @Test
    void noResetLinkIsAWayRoundIt() {
        Forms.owner(site, 2, "bea@example.org");
        Authenticator app = guard("bea@example.org", 2);
        Http bea = new Http(site);

        bea.post("/recover", "hex", Samples.plbId(2), "email", "bea@example.org", "answer", "Rex");
        reset(bea, "/reset", app);
        password(new Http(site), Samples.plbId(2), NEW).expect(200);

        bea.post("/account/recover", "email", "bea@example.org").expect(200);
        reset(bea, "/account/reset", app);
        password(new Http(site), "bea@example.org", NEW).expect(200);

        bea.post("/account/second-factor", "off", "yes", "present", PHRASE).expect(403);
        bea.post("/account/second-factor", "off", "yes", "present", NEW).expect(303);
        password(new Http(site), "bea@example.org", NEW).expect(303);
    }

    @Test
    void aNewAddressTakesThePresentPasswordAndAFormWithoutItLosesNothing() {
        Http cat = Forms.owner(site, 3, "cat@example.org");
        Http.Response asked = cat.post(
                        "/my/edit",
                        Forms.filled(
                                cat.get("/my/edit?page=phones"),
                                "EmailAddress",
                                "new@example.org",
                                "City",
                                "Oban",
                                "step",
                                "save",
                                "accept",
                                "yes"))
                .expect(403);
        assertThat(asked.text()).contains("type your present password");
        assertThat(holder(3).get(Field.EMAIL)).isEqualTo("cat@example.org");

        cat.post("/my/edit", Forms.filled(asked, "step", "save", "accept", "yes", "present", "wrong"))
                .expect(403);
        cat.post("/my/edit", Forms.filled(asked, "step", "save", "accept", "yes", "present", Forms.PASSWORD))
                .expect(303);
        assertThat(holder(3).fields())
                .containsEntry(Field.EMAIL, "new@example.org")
                .containsEntry(Field.CITY, "Oban");
        mailbox.await("cat@example.org", "no longer come to this address");
    }

    @Test
    void theQuestionIsNotShownToSomeoneWhoHasOnlyReadTheLabel() {
        Forms.owner(site, 4, "");
        Forms.owner(site, 5, "dee@example.org");

        for (int serial : new int[] {4, 5, 6}) {
            assertThat(new Http(site)
                            .post("/recover", "hex", Samples.plbId(serial))
                            .expect(200)
                            .text())
                    .doesNotContain("your pet");
            assertThat(new Http(site)
                            .post("/recover", "hex", Samples.plbId(serial), "answer", "Fido")
                            .expect(403)
                            .text())
                    .contains("not the answer")
                    .doesNotContain("your pet");
        }
    }

    @Test
    void theAddressOfAllAnAccountsBeaconsTakesTheAccountsPassword() {
        Forms.owner(site, 7, "fay@example.org");
        Http fay = account("fay@example.org");
        add(fay, 7);
        String path = Forms.find(fay.get("/account").body(), "/account/people/\\w+");
        String beacon = holder(7).key().toString();
        Http.Response form = fay.get(path).expect(200);
        String input = Forms.find(form.body(), "(?<=name=\")[\\w.-]+(?=\"[^>]*value=\"fay@example.org\")");

        for (String present : List.of("", Forms.PASSWORD)) {
            fay.post(path, Forms.filled(form, input, "other@example.org", "beacon", beacon, "present", present))
                    .expect(403);
        }
        assertThat(holder(7).get(Field.EMAIL)).isEqualTo("fay@example.org");
        fay.post(path, Forms.filled(form, input, "other@example.org", "beacon", beacon, "present", PHRASE))
                .expect(303);
        assertThat(holder(7).get(Field.EMAIL)).isEqualTo("other@example.org");
        mailbox.await("fay@example.org", "no longer come to this address");
    }

    @Test
    void aRefusedLinkIsLoggedWithoutItsToken() {
        List<String> paths = List.of("/reset", "/account/reset", "/confirm");
        Http visitor = new Http(site);
        for (String path : paths) {
            visitor.get(path + "?t=made-up").expect(403);
            visitor.post(path, "t", "made-up").expect(403);
        }
        site.node.journal.flush();
        List<String> logged = site.node.database.read(
                handle -> handle.select("SELECT detail FROM journal WHERE event = 'link not accepted'")
                        .mapTo(String.class)
                        .list());
        assertThat(logged)
                .containsExactlyInAnyOrderElementsOf(paths.stream()
                        .flatMap(path -> Stream.of("GET " + path, "POST " + path))
                        .toList());
    }

    private static void reset(Http http, String path, Authenticator app) {
        String link = Forms.find(mailbox.await("bea@example.org", site.url(path + "?t=")), path + "\\?t=\\S+");
        Http.Response form = http.get(link).expect(200);
        assertThat(http.post(path, Forms.filled(form, "Password", NEW, "repeat", NEW))
                        .expect(403)
                        .text())
                .contains("has a second factor");
        http.post(path, Forms.filled(form, "Password", NEW, "repeat", NEW, "code", "guess"))
                .expect(403);
        String code = nextCode(app);
        http.post(path, Forms.filled(form, "Password", "password1", "repeat", "password1", "code", code))
                .expect(422);
        http.post(path, Forms.filled(form, "Password", NEW, "repeat", NEW, "code", code))
                .expect(303);
    }

    /** Puts the beacon into a new account with a second factor. */
    private static Authenticator guard(String email, int serial) {
        Http holder = account(email);
        add(holder, serial).expect(303);
        return Authenticator.setUp(site, holder, "/account/second-factor", PHRASE);
    }

    private static Http account(String email) {
        String hash = site.node.passwords.hash(PHRASE);
        site.node.ownerAccounts.write(
                transaction -> site.node.ownerAccounts.create(transaction, "", email, Language.EN, hash));
        return new Http(site).signIn(email, PHRASE);
    }

    private static Http.Response add(Http holder, int serial) {
        return holder.post("/account/add", "hex", Samples.plbId(serial), "password", Forms.PASSWORD);
    }

    private static Http.Response password(Http http, String name, String password) {
        return http.post("/sign-in", "name", name, "password", password);
    }

    private static String nextCode(Authenticator app) {
        site.clock.move(Duration.ofSeconds(30));
        return app.code(site.clock.instant());
    }
}
