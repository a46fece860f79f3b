package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openibrd.accounts.Lockouts;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Role;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;

/** Passwords, links, codes and proofs. */
class OwnerSecretsTest extends RunningSite {
    private static final String[] CLAIMANT = {
        "claim", "yes", "OwnerName", "Di Buyer", "Password", "marina77", "repeat", "marina77"
    };

    @BeforeEach
    void letTheRateLimitsRecover() {
        site.clock.move(Duration.ofMinutes(5));
    }

    @Test
    void aResetLinkWorksOnceAndEndsOtherSessions() throws Exception {
        Http before = Forms.owner(site, 1, "ann1@example.org");
        assertThat(new Http(site)
                        .post("/recover", "hex", Samples.plbId(1), "email", "eve@example.org")
                        .expect(403)
                        .text())
                .doesNotContain("your pet");
        answer(1, "ANN1@example.org", " réx ").expect(200);
        String link = Forms.find(mailbox.await("ann1@example.org", "new password"), "/reset\\?t=\\S+");

        Http ann = new Http(site);
        Http.Response form = ann.get(link).expect(200);
        ann.get(link.replaceFirst("_\\d", "_2")).expect(403);
        ann.post("/reset", Forms.filled(form, "Password", "weak", "repeat", "weak"))
                .expect(422);
        ann.post("/reset", Forms.filled(form, "Password", "anchor99", "repeat", "anchor99"))
                .expect(303);

        ann.get("/my").expect(200);
        before.get("/my").expect(303);
        assertThat(new Http(site)
                        .get(link.replace("lang=en", "lang=fr"))
                        .expect(403)
                        .text())
                .contains("Ce lien a déjà servi");
        new Http(site).signIn(Samples.plbId(1), "anchor99");
    }

    @Test
    void answersAreBoundedAndLinksExpire() throws Exception {
        Forms.owner(site, 2, "ann2@example.org");
        answer(2, "ann2@example.org", "Rex").expect(200);
        String link = Forms.find(mailbox.await("ann2@example.org", "new password"), "/reset\\?t=\\S+");
        IntStream.range(0, 5)
                .forEach(i ->
                        assertThat(answer(2, "ann2@example.org", "Fido").text()).contains("not the answer"));
        assertThat(answer(2, "ann2@example.org", "Rex").expect(403).text()).contains("too many tries");

        site.clock.move(Duration.ofHours(25));
        new Http(site).get(link).expect(403);
        answer(2, "ann2@example.org", "Rex").expect(200);
    }

    @Test
    void aPasswordChangesOnlyWithThePresentOne() throws Exception {
        Http ann = Forms.owner(site, 3, "ann3@example.org");
        ann.post("/my/password", "present", "wrong", "Password", "anchor99", "repeat", "anchor99")
                .expect(403);
        ann.post("/my/password", "present", Forms.PASSWORD, "ChallengeQuestion", "Boat?")
                .expect(422);
        ann.post("/my/password", "present", Forms.PASSWORD, "Password", "anchor99", "repeat", "anchor99")
                .expect(303);

        ann.get("/my").expect(200);
        assertThat(mailbox.await("ann3@example.org", "sign-in details changed")).doesNotContain("anchor99");
        assertThat(signIn(3, Forms.PASSWORD)).isInstanceOf(SignIns.Outcome.Wrong.class);
        assertThat(signIn(3, "anchor99")).isInstanceOf(SignIns.Outcome.Opened.class);
    }

    @Test
    void aSaleClosesOneRegistrationAndOpensAnother() throws Exception {
        Http seller = Forms.owner(site, 4, "ann4@example.org");
        String proof = Forms.find(seller.get("/my/proof").text(), "/verify\\?t=\\S+");
        assertThat(new Http(site).get(proof).text())
                .contains("genuine", Samples.plbId(4))
                .doesNotContain("Marsh", "7700", "ann4");
        String voided = Forms.handoverCode(seller);
        String code = Forms.handoverCode(seller);
        Map<String, String> purchase = Forms.registration(
                4, "di4@example.org", "OwnerName", "Di Buyer", "code", code.toLowerCase(Locale.ROOT));

        new Http(site)
                .post("/register", Forms.registration(4, "", "code", voided))
                .expect(403);
        new Http(site).post("/register", purchase).expect(303);
        new Http(site).post("/register", purchase).expect(403);

        assertThat(dossier(4).all())
                .extracting(found -> found.get(Field.OWNER_NAME))
                .containsExactly("Di Buyer");
        seller.get("/my").expect(303);
        assertThat(mailbox.await("ann4@example.org", "handed over")).doesNotContain("Di Buyer");
        assertThat(new Http(site).get(proof).text()).contains("no longer stands");
        new Http(site).get(proof.replaceFirst("_\\d", "_2")).expect(403);
    }

    @Test
    void aClaimIsSeenAtOnceAndACodeCompletesIt() throws Exception {
        Http holder = Forms.owner(site, 5, "ann5@example.org");
        Http claimant = Forms.owner(site, 5, "di5@example.org", CLAIMANT);
        assertThat(Http.as(site, "rcc", Role.SAR)
                        .get("/beacons/" + Samples.plbId(5))
                        .text())
                .contains("Ann Marsh", "Di Buyer");
        assertThat(mailbox.await("ann5@example.org", "has claimed it")).doesNotContain("Di Buyer");
        assertThat(claimant.get("/my").text()).contains("Claim pending").doesNotContain("Ann Marsh");
        claimant.get("/my/proof").expect(403);
        claimant.post("/my/sale").expect(403);

        String code = Forms.handoverCode(holder);
        holder.post("/my/handover", "code", code).expect(403);
        IntStream.range(0, 10)
                .forEach(i -> claimant.post("/my/handover", "code", "0000-0000-000" + i)
                        .expect(403));
        assertThat(claimant.post("/my/handover", "code", code).text()).contains("too many tries");
        site.clock.move(Duration.ofMinutes(61));
        claimant.signIn(Samples.plbId(5), "marina77")
                .post("/my/handover", "code", code)
                .expect(303);

        assertThat(dossier(5).all()).extracting(Registration::state).containsExactly(RegistrationState.OPEN);
        assertThat(holder(5).get(Field.OWNER_NAME)).isEqualTo("Di Buyer");
    }

    @Test
    void aClaimantCannotKeepGuessingAtTheHoldersPassword() {
        Forms.owner(site, 6, "");
        Forms.owner(site, 6, "", CLAIMANT);
        for (int guess = 0; guess < Lockouts.LIMIT; guess++) {
            signIn(6, "guess" + guess);
            assertThat(signIn(6, "marina77")).isInstanceOf(SignIns.Outcome.Opened.class);
        }
        assertThat(signIn(6, Forms.PASSWORD)).isInstanceOf(SignIns.Outcome.Locked.class);

        assertThat(answer(6, "", "Rex").text()).contains("sign-in is unlocked");
        assertThat(signIn(6, Forms.PASSWORD)).isInstanceOf(SignIns.Outcome.Opened.class);
    }

    @Test
    void aClaimWithTheHoldersPasswordOpensOnlyTheClaim() {
        Forms.owner(site, 7, "");
        Forms.owner(site, 7, "", "claim", "yes", "OwnerName", "Di Buyer");
        assertThat(new Http(site)
                        .signIn(Samples.plbId(7), Forms.PASSWORD)
                        .get("/my")
                        .text())
                .contains("Di Buyer")
                .doesNotContain("Ann Marsh");
    }

    private static Http.Response answer(int serial, String email, String answer) {
        return new Http(site).post("/recover", "hex", Samples.plbId(serial), "email", email, "answer", answer);
    }

    private static SignIns.Outcome signIn(int serial, String password) {
        return site.node.signIns.signIn(Samples.plbId(serial), password, "192.0.2.7");
    }
}
