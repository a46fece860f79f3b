package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openibrd.web.owner.Forms.PASSWORD;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.accounts.Lockouts;
import org.openibrd.accounts.OwnerAccount;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.Policy;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Language;

/** An owner's account, as its holder uses it. */
class AccountsTest extends RunningSite {
    private static final String SECRET = "lighthouse7";
    private static final String OLD = "+44 7400 123456";
    private static final String NEW = "+44 7400 654321";

    /** Each test has the allowances of a new day. */
    @BeforeEach
    void nextDay() {
        site.clock.move(Duration.ofHours(25));
    }

    @Test
    void onlyTheMailedLinkMakesAnAccountAndItWorksOnce() {
        Http ann = new Http(site);
        ann.post("/account/new", "email", "not an address").expect(422);
        ann.post("/account/new", "email", " Ann@example.org ").expect(200);
        assertThat(site.node.ownerAccounts.withAddress("ann@example.org")).isEmpty();
        String token = token("Ann@example.org", "Create your");

        choose(ann, "62" + token.substring(2), SECRET).expect(403);
        choose(ann, token, "short").expect(422);
        assertThat(ann.follow(choose(ann, token, SECRET)).text()).contains("Your account is ready", "no beacons yet");
        choose(new Http(site), token, "another99").expect(403);
        new Http(site).signIn("ANN@example.org", SECRET).get("/account").expect(200);
    }

    @Test
    void aResetUnlocksEndsOtherSessionsAndLastsAnHour() {
        Http before = account("bea@example.org");
        Http stranger = new Http(site);
        for (String email : List.of("bea@example.org", "nobody@example.org")) {
            for (int i = 1; i < Lockouts.LIMIT; i++) {
                assertThat(signIn(stranger, email, "guess" + i).text()).contains("password is wrong");
            }
            assertThat(signIn(stranger, email, "last guess").text()).contains("locked");
        }
        assertThat(signIn(stranger, "bea@example.org", SECRET).text()).contains("locked");

        Http bea = new Http(site);
        bea.post("/account/recover", "email", "bea@example.org").expect(200);
        String token = token("bea@example.org", "choose a new password");
        site.clock.move(Duration.ofMinutes(61));
        bea.get("/account/reset?t=" + token).expect(403);
        site.clock.move(Duration.ofMinutes(-61));
        choose(bea, token, "another99").expect(303);

        assertThat(before.get("/account").location()).startsWith("/sign-in");
        new Http(site).signIn("bea@example.org", "another99");
        mailbox.await("bea@example.org", "has been changed");
    }

    @Test
    void oneMailboxGetsOnlyAFewLinksADay() {
        Http stranger = new Http(site);
        for (int i = 0; i < 5; i++) {
            stranger.post("/account/new", "email", "victim@example.org").expect(200);
        }
        assertThat(stranger.post("/account/recover", "email", "VICTIM@example.org")
                        .expect(403)
                        .text())
                .contains("Too many links");
    }

    @Test
    void aNumberIsChangedOnceWhereverItStands() {
        Http cat = account("cat@example.org");
        register(cat, 1, "PrimaryContactName", "Bo Lee", "PrimaryPhone1Num", OLD);
        assertThat(Forms.filled(cat.get("/account/register")))
                .containsEntry("PrimaryPhone1Num", OLD)
                .containsEntry("EmailAddress", "cat@example.org")
                .doesNotContainKey("VehicleType");
        register(
                cat,
                2,
                "AlternateContactName",
                "BO LEE",
                "AlternatePhone1Num",
                "+44 20 7946 0001",
                "AlternatePhone1Type",
                "WORK",
                "AlternatePhone2Num",
                "07400 123456",
                "AlternatePhone2Type",
                "CELL");
        Http.Response form = person(cat, "Bo Lee");

        assertThat(cat.follow(save(cat, form, List.of(1, 2), "phone1", NEW)).text())
                .contains("Beacons changed: 2.");

        assertThat(holder(1).get(Field.PRIMARY_PHONE1)).isEqualTo(NEW);
        assertThat(holder(1).has(Field.PRIMARY_PHONE2)).isFalse();
        assertThat(holder(2).get(Field.ALTERNATE_PHONE1)).isEqualTo("+44 20 7946 0001");
        assertThat(holder(2).get(Field.ALTERNATE_PHONE2)).isEqualTo(NEW);
        assertThat(save(cat, form, List.of(1, 2), "phone1", OLD).text()).contains("while your form was open");

        // The first beacon would be left with no number, so the second does not change either.
        save(cat, person(cat, "Bo Lee"), List.of(1, 2), "phone1", "").expect(422);
        assertThat(holder(2).get(Field.ALTERNATE_PHONE2)).isEqualTo(NEW);

        save(cat, person(cat, "Bo Lee"), List.of(2), "phone2", "").expect(303);
        assertThat(holder(2).get(Field.ALTERNATE_PHONE1)).isEqualTo(NEW);
        assertThat(holder(2).has(Field.ALTERNATE_PHONE2)).isFalse();
    }

    @Test
    void anAccountOpensOnlyWhatItHasProved() {
        Forms.owner(site, 3, "");
        Http dan = account("dan@example.org");
        assertThat(dan.follow(open(dan, 3)).text()).contains("no longer in your account");
        dan.post("/account/add", "hex", Samples.plbId(3), "password", "wrong one 1")
                .expect(403);
        assertThat(site.node.lockouts.failures(Samples.plbId(3))).isEqualTo(1);

        assertThat(dan.follow(add(dan, 3)).text()).contains("Needs attention", "no e-mail address");
        assertThat(open(dan, 3).location()).isEqualTo("/my");
        dan.get("/my/edit").expect(200);
        // Whoever knows only the beacon's password does not reach the account.
        new Http(site).signIn(Samples.plbId(3), PASSWORD).get("/account").expect(403);

        dan.post("/account/beacons/" + holder(3).key().inUrl() + "/remove").expect(303);
        assertThat(dan.get("/my").location()).startsWith("/account");
        add(dan, 3).expect(303);
        assertThat(held("dan@example.org")).containsExactly(Samples.plbId(3));
    }

    @Test
    void aBeaconLeavesWhenItChangesHandsOrSomeoneElseChangesItsPassword() {
        Http eve = account("eve@example.org");
        List.of(4, 5, 6, 7, 8).forEach(serial -> register(eve, serial));
        eve.post("/my/password", "present", SECRET, "Password", "changed88", "repeat", "changed88")
                .expect(303);
        open(eve, 4);
        new Http(site)
                .post("/register", Forms.registration(4, "", "code", Forms.handoverCode(eve)))
                .expect(303);
        new Http(site)
                .signIn(Samples.plbId(5), PASSWORD)
                .post("/my/password", "present", PASSWORD, "Password", "changed55", "repeat", "changed55")
                .expect(303);
        // As release 1.0.0 does: another owner in the same registration, here with the family's phone.
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                .edit(transaction.get(holder(6).key().ref()), Map.of(Field.OWNER_NAME, "Zed Quist"), "upload"));
        site.node.registry.edit(TestSite.OPERATOR, holder(7).key(), Map.of(Field.PHONE1, NEW), new Precondition.Any());

        assertThat(held("eve@example.org")).containsExactly(Samples.plbId(7), Samples.plbId(8));
        assertThat(eve.get("/my").location()).startsWith("/account");

        add(eve, 6).expect(303);
        assertThat(eve.get("/account/data")
                        .json()
                        .at("/registrations/0/history")
                        .toString())
                .contains("Zed Quist")
                .doesNotContain(Samples.plb(6).get(Field.OWNER_NAME));
    }

    @Test
    void theCountrysPolicyBindsAnAccount() {
        Http fay = account("fay@example.org");
        register(fay, 9, "PrimaryContactName", "Al Moor");
        Http.Response form = person(fay, "Al Moor");
        registrar(Policy.Registrar.PROVIDER);
        try {
            assertThat(fay.get("/account").text()).contains("provider keeps").doesNotContain("Al Moor");
            save(fay, form, List.of(9), "phone1", NEW).expect(404);
            fay.post("/my/erase", "present", SECRET).expect(403);
        } finally {
            registrar(Policy.Registrar.OWNERS);
        }
        assertThat(holder(9).get(Field.PRIMARY_PHONE1)).isNotEqualTo(NEW);
    }

    @Test
    void anOwnerDownloadsErasesAndCloses() {
        Http gil = account("gil@example.org");
        register(gil, 10);
        register(gil, 11, "EmailAddress", "gil@example.org");
        JsonNode data = gil.get("/account/data").json();
        assertThat(data.at("/account/email").asText()).isEqualTo("gil@example.org");
        assertThat(data.findValuesAsText("hexId")).containsExactly(Samples.plbId(10), Samples.plbId(11));
        assertThat(data.toString()).doesNotContain("argon2", PASSWORD);

        gil.post("/my/erase", "present", "wrong one 1").expect(403);
        gil.post("/my/erase", "present", SECRET).expect(303);
        assertThat(site.find(Samples.plbId(11))).isEmpty();
        assertThat(site.node.ledger.startingWith(AccountLinks.TYPE, Samples.plbId(11)))
                .noneMatch(link -> link.exists());
        mailbox.await("gil@example.org", "is erased");

        gil.post("/account/close", "present", "wrong one 1").expect(403);
        gil.post("/account/close", "present", SECRET).expect(303);
        signIn(gil, "gil@example.org", SECRET).expect(403);
        assertThat(site.node.ownerAccounts.withAddress("gil@example.org")).isEmpty();

        gil.signIn(Samples.plbId(10), PASSWORD);
        assertThat(gil.get("/my/data").json().findValuesAsText("hexId")).containsExactly(Samples.plbId(10));
        gil.post("/my/erase", "present", PASSWORD).expect(303);
        assertThat(site.find(Samples.plbId(10))).isEmpty();
    }

    @Test
    void aBeaconOfAnAccountNeedsNoPasswordUntilItLeaves() {
        Http lou = account("lou@example.org");
        Map<String, String> form = new HashMap<>(Forms.registration(15, "lou@example.org"));
        form.keySet().removeAll(List.of("Password", "repeat", "ChallengeQuestion", "ChallengeResponse"));
        new Http(site).post("/register", form).expect(422);
        assertThat(lou.post("/register?lang=ru", form).location()).isEqualTo("/my");
        assertThat(held("lou@example.org")).containsExactly(Samples.plbId(15));
        signIn(new Http(site), Samples.plbId(15), SECRET).expect(403);

        String remove = "/account/beacons/" + holder(15).key().inUrl() + "/remove";
        assertThat(lou.post(remove + "?lang=en").expect(400).text()).contains("no password of its own");
        assertThat(lou.post("/account/close", "present", SECRET).expect(400).text())
                .contains(Samples.plbId(15));
        lou.post("/my/password", "present", SECRET, "ChallengeQuestion", "Pet?", "ChallengeResponse", "Rex")
                .expect(422);
        lou.post("/my/password", "present", SECRET, "Password", PASSWORD, "repeat", PASSWORD)
                .expect(422);

        lou.post(
                        "/my/password",
                        "present",
                        SECRET,
                        "Password",
                        PASSWORD,
                        "repeat",
                        PASSWORD,
                        "ChallengeQuestion",
                        "Pet?",
                        "ChallengeResponse",
                        "Rex")
                .expect(303);
        lou.post(remove).expect(303);
        new Http(site).signIn(Samples.plbId(15), PASSWORD).get("/my").expect(200);
    }

    @Test
    void theListFlagsAContactWhoHasDeclined() {
        Http max = account("max@example.org");
        register(max, 16, "PrimaryContactName", "Al Moor");
        max.post("/my/contacts", "contact", "PRIMARY", "email", "al@example.org")
                .expect(303);
        new Http(site)
                .post("/contact-answer", "t", token("al@example.org", "confirm or decline"), "answer", "declined")
                .expect(200);
        assertThat(max.get("/account").text())
                .containsSubsequence("Needs attention", Language.EN.say("contact.has-declined", "Al Moor"));
    }

    @Test
    void theIdPageChangesItsLanguageWithoutLosingTheId() {
        Http ned = account("ned@example.org");
        Http.Response page = ned.get("/account/register");
        assertThat(page.body())
                .contains("formaction=\"/register?lang=fr\"")
                .doesNotContain("href=\"/account/register?lang");
        assertThat(ned.post("/register?lang=fr", Forms.filled(page, "hex", "9D0 half", "step", "language"))
                        .expect(200)
                        .body())
                .contains("<html lang=\"fr\"", "value=\"9D0 half\"", "value=\"ned@example.org\"");
    }

    @Test
    void aNewAddressCountsOnceItIsProved() {
        Http hal = account("hal@example.org");
        hal.post("/account/email", "present", SECRET, "email", "hal@example.net")
                .expect(200);
        String token = token("hal@example.net", "confirm the new address");
        account("ivy@example.org").post("/account/address", "t", token).expect(403);
        signIn(new Http(site), "hal@example.net", SECRET).expect(403);

        hal.get("/account/address?t=" + token).expect(200);
        hal.post("/account/address", "t", token).expect(303);

        new Http(site).signIn("hal@example.net", SECRET);
        signIn(new Http(site), "hal@example.org", SECRET).expect(403);
        mailbox.await("hal@example.org", "another e-mail address");
    }

    @Test
    void accountsThatTwoSitesMadeBecomeOneAtAReset() {
        register(account("jo@example.org"), 12);
        create("jo@example.org", "second22");
        Http jo = new Http(site).signIn("jo@example.org", "second22");
        register(jo, 13);
        assertThat(jo.get("/account").text()).contains("more than one account");

        jo.post("/account/recover", "email", "jo@example.org");
        choose(jo, token("jo@example.org", "choose a new password"), "joined33").expect(303);

        assertThat(site.node.ownerAccounts.withAddress("jo@example.org")).hasSize(1);
        assertThat(held("jo@example.org")).containsExactly(Samples.plbId(12), Samples.plbId(13));
    }

    @Test
    void aFormOutlivesItsSession() {
        Http kim = account("kim@example.org");
        register(kim, 14);
        Map<String, String> form = Forms.filled(kim.get("/my/sale"));
        site.clock.move(Duration.ofMinutes(31));
        Http.Response held = kim.post("/my/sale", form).expect(403);

        Map<String, String> again = Forms.filled(held, "name", "kim@example.org", "password", SECRET);
        assertThat(kim.post("/sign-in", again).text()).contains("Go on where you left off");
        kim.get("/my").expect(200);
    }

    private static OwnerAccount create(String email, String password) {
        String hash = site.node.passwords.hash(password);
        return site.node.ownerAccounts.write(
                transaction -> site.node.ownerAccounts.create(transaction, "", email, Language.EN, hash));
    }

    private static Http account(String email) {
        create(email, SECRET);
        return new Http(site).signIn(email, SECRET);
    }

    private static List<String> held(String email) {
        return site
                .node
                .accountLinks
                .registrations(
                        site.node.ownerAccounts.withAddress(email).getFirst().key())
                .stream()
                .map(own -> own.hexId().digits())
                .toList();
    }

    private static String token(String email, String words) {
        return Forms.find(mailbox.await(email, words), "(?<=\\?t=)[^&]+");
    }

    private static Http.Response choose(Http http, String token, String password) {
        return http.post("/account/reset", "t", token, "Password", password, "repeat", password);
    }

    private static Http.Response signIn(Http http, String name, String password) {
        return http.post("/sign-in", "name", name, "password", password);
    }

    private static void register(Http holder, int serial, String... more) {
        holder.post("/register", Forms.registration(serial, "", more)).expect(303);
    }

    private static Http.Response add(Http http, int serial) {
        return http.post("/account/add", "hex", Samples.plbId(serial), "password", PASSWORD);
    }

    private static Http.Response open(Http http, int serial) {
        return http.post("/account/beacons/" + holder(serial).key().inUrl() + "/open");
    }

    private static Http.Response person(Http http, String name) {
        return http.get(Forms.find(http.get("/account").body(), "/account/people/\\w+(?=\">Change " + name + ")"));
    }

    private static Http.Response save(Http http, Http.Response page, List<Integer> serials, String... changes) {
        List<String> form = new ArrayList<>(List.of(changes));
        form.addAll(List.of("version", Forms.find(page.body(), "(?<=name=\"version\" value=\")\\w+")));
        serials.forEach(
                serial -> form.addAll(List.of("beacon", holder(serial).key().toString())));
        return http.post(Forms.find(page.body(), "/account/people/\\w+"), form.toArray(String[]::new));
    }

    private static void registrar(Policy.Registrar registrar) {
        site.node.policies.set(
                TestSite.OPERATOR, List.of(new Policy(Samples.COUNTRY, BeaconKind.PLB, registrar, "", true)));
    }
}
