package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.registry.Field;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** What was typed outlasts an interruption, and nothing happens to a registration behind its owner's back. */
class NothingLostTest extends RunningSite {
    private static final Duration AWAY = Duration.ofMinutes(31);

    @BeforeEach
    void letTheRateLimitsRecover() {
        site.clock.move(Duration.ofMinutes(5));
    }

    @Test
    void anEditSentAfterTheSessionEndedGoesOnAfterSigningIn() {
        Http ann = Forms.owner(site, 1, "");
        Http.Response form = ann.get("/my/edit");
        site.clock.move(AWAY);

        Http.Response signIn = ann.post(
                        "/my/edit", Forms.filled(form, "OwnerName", "Zoë \"A&B\" Fen", "step", "save", "accept", "yes"))
                .expect(403);
        Http.Response again = signIn(ann, signIn, Samples.plbId(1), "a typo").expect(403);
        Http.Response offer =
                signIn(ann, again, Samples.plbId(1), Forms.PASSWORD).expect(200);
        assertThat(offer.body()).contains("action=\"/my/edit\"");
        assertThat(holder(1).get(Field.OWNER_NAME)).isEqualTo("Ann Marsh");

        ann.post("/my/edit", Forms.filled(offer)).expect(303);
        assertThat(holder(1).get(Field.OWNER_NAME)).isEqualTo("Zoë \"A&B\" Fen");
    }

    @Test
    void aHeldFormIsNotOfferedForAnotherBeacon() {
        Forms.owner(site, 3, "");
        Http ann = Forms.owner(site, 2, "");
        Http.Response form = ann.get("/my/status");
        site.clock.move(AWAY);

        Http.Response signIn = ann.post("/my/status", Forms.filled(form, "SpecialStatus", "DESTROYED"));
        Http.Response other =
                signIn(ann, signIn, Samples.plbId(3), Forms.PASSWORD).expect(303);
        assertThat(ann.follow(other).text()).contains("belongs to another sign-in");
    }

    @Test
    void aProvidersFormPassesTheDisclaimerAndCarriesNoPassword() {
        String password = site.addUser(
                "ndp", Role.PROVIDER, Beacon.decode(Samples.plbId(4)).country().orElseThrow());
        Http provider = new Http(site).signIn("ndp", password);
        provider.post("/disclaimer");
        Map<String, String> typed = Forms.filled(provider.get("/records/new"));
        typed.putAll(Forms.registration(4, ""));
        site.clock.move(AWAY);

        Http.Response signIn = provider.post("/records/new", typed).expect(403);
        assertThat(signIn.body()).doesNotContain(Forms.PASSWORD, "Rex");
        Http.Response disclaimer = signIn(provider, signIn, "ndp", password).expect(200);
        Http.Response offer =
                provider.post("/disclaimer", Forms.filled(disclaimer)).expect(200);
        assertThat(provider.post("/records/new", Forms.filled(offer))
                        .expect(200)
                        .body())
                .contains("Ann Marsh", "name=\"Password\"");
        assertThat(site.find(Samples.plbId(4))).isEmpty();
    }

    @Test
    void aFormChangesItsLanguageByPostingItself() {
        Http ann = new Http(site);
        Map<String, String> typed = Forms.registration(5, "half typed", "step", "back");
        assertThat(ann.post("/register", typed).body())
                .contains("formaction=\"/register?lang=fr\"")
                .doesNotContain("href=\"/register?lang=fr\"");
        assertThat(ann.post("/register?lang=fr", typed).expect(200).body())
                .contains("<html lang=\"fr\"", "value=\"half typed\"");
    }

    @Test
    void someoneOvertakenWhileTypingClaimsWithWhatTheyTyped() {
        Forms.owner(site, 6, "");
        Http di = new Http(site);
        Http.Response held = di.post("/register", Forms.registration(6, "", "OwnerName", "Di Buyer"))
                .expect(409);
        assertThat(held.body()).doesNotContain(Forms.PASSWORD);
        assertThat(di.post("/register", Forms.filled(held, "claim", "yes")).body())
                .contains("value=\"Di Buyer\"");
    }

    @Test
    void theOwnerIsToldOfWhatStaffChange() {
        Forms.owner(site, 7, "ann7@example.org");
        site.node.registry.edit(
                TestSite.OPERATOR,
                holder(7).key(),
                Map.of(Field.EMAIL, "eve7@example.org", Field.PASSWORD, "anchor99"),
                new Precondition.Any());

        assertThat(mailbox.await("ann7@example.org", "address changed")).doesNotContain("eve7");
        assertThat(mailbox.await("eve7@example.org", "sign-in details changed")).doesNotContain("anchor99");
        assertThat(mailbox.await("eve7@example.org", "registration changed")).contains("made this change");
    }

    @Test
    void aNewPasswordEndsAnIntrudersHandoverCode() {
        Http ann = Forms.owner(site, 8, "");
        String code = Forms.handoverCode(ann);
        ann.post("/my/password", "present", Forms.PASSWORD, "Password", "anchor99", "repeat", "anchor99")
                .expect(303);

        new Http(site)
                .post("/register", Forms.registration(8, "", "code", code))
                .expect(403);
        assertThat(ann.get("/my/sale").text()).doesNotContain(code).containsPattern("\\w{4}-\\w{4}-\\w{4}");
    }

    @Test
    void aClaimTooManyIsRefusedWithItsFormKept() {
        Forms.owner(site, 9, "");
        site.node.ledger.update(transaction -> IntStream.range(0, 20)
                .forEach(i -> new RegistrationWriter(transaction, new Actor.Visitor("192.0.2." + i))
                        .create(new HexId(Samples.plbId(9)), Samples.plb(9), RegistrationState.CLAIM, "claim")));

        assertThat(new Http(site)
                        .post("/register", Forms.registration(9, "", "claim", "yes", "OwnerName", "Di Buyer"))
                        .expect(403)
                        .text())
                .contains("Di Buyer");
        assertThat(dossier(9).otherClaims()).hasSize(20);
    }

    @Test
    void aStrangerAtTheSameAddressNeitherSlowsNorSignsOutARescuer() {
        Http rescuer = Http.as(site, "rcc", Role.SAR);
        Http stranger = new Http(site);
        assertThat(IntStream.range(0, 200)
                        .anyMatch(i -> stranger.post("/sign-in", "name", "rcc", "password", "guess")
                                        .status()
                                == 429))
                .isTrue();
        assertThat(site.node.lockouts.isLocked("rcc")).isTrue();

        IntStream.range(0, 5).forEach(i -> rescuer.get("/desk").expect(200));
    }

    private static Http.Response signIn(Http person, Http.Response page, String name, String password) {
        return person.post("/sign-in", Forms.filled(page, "name", name, "password", password));
    }
}
