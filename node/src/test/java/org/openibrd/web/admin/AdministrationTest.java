package org.openibrd.web.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.accounts.ApiTokens;
import org.openibrd.accounts.Lockouts;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.HexId;
import org.openibrd.db.Dialect;
import org.openibrd.feedback.FeedbackBox;
import org.openibrd.http.Params;
import org.openibrd.journal.Entry;
import org.openibrd.journal.JournalReader;
import org.openibrd.journal.LogFilter;
import org.openibrd.journal.LogPage;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.OwnerMatch;
import org.openibrd.registry.Policy;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Statement;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Formats;
import org.openibrd.text.Tokens;
import org.openibrd.web.Links;

/** The administrators' forms over HTTP, and what they do to the site. */
@ParameterizedClass
@EnumSource(Dialect.class)
class AdministrationTest {
    private static final String MARKUP = "<b>O'Hara & 100%_</b>";
    private static TestSite site;
    private static Http admin;

    @Parameter
    Dialect dialect;

    @BeforeParameterizedClassInvocation
    static void serve(Dialect dialect, @TempDir Path folder) throws IOException {
        site = TestSite.found(folder.resolve(dialect.name()), "north", dialect).serve();
        admin = Http.as(site, "chief", Role.ADMIN);
    }

    @AfterParameterizedClassInvocation
    static void close() {
        site.close();
    }

    @Test
    void anAccountIsAddedFoundChangedGivenANewPasswordAndDisabled() {
        Http.Response refused =
                admin.post("/admin/accounts/_new", "name", "Valparaíso", "role", "provider", "countries", "999");
        assertThat(refused.expect(400).body()).contains("999 is not an allocated", "value=\"Valparaíso\"");
        String password = secret(
                admin.post("/admin/accounts/_new", "name", "Valparaíso", "role", "provider", "countries", "725, 701"));
        Http user = new Http(site).signIn("Valparaíso", password);
        String page = AccountPages.href("Valparaíso");
        assertThat(admin.get(page).expect(200).body()).doesNotContain(password);
        assertThat(admin.get("/admin/accounts?q=valparaiso+725").text())
                .contains("701, 725")
                .doesNotContain("chief@");

        admin.post(page, "role", "sar", "email", "rcc@example.org").expect(303);
        assertThat(site.node.accounts.require("valparaíso").role()).isEqualTo(Role.SAR);

        String renewed = secret(admin.post(page + "/password"));
        assertThat(user.get("/desk").location()).startsWith("/sign-in");
        user.signIn("Valparaíso", renewed);
        admin.post(page + "/enabled").expect(303);
        assertThat(user.get("/desk").location()).startsWith("/sign-in");
        admin.post(page + "/enabled", "enabled", "yes").expect(303);
        assertThat(user.get("/desk").location()).startsWith("/sign-in");
        user.signIn("Valparaíso", renewed);
    }

    @Test
    void anAdministratorCannotShutThemselvesOut() {
        admin.post("/admin/accounts/chief", "role", "sar").expect(400);
        admin.post("/admin/accounts/CHIEF/enabled").expect(400);
        admin.get("/admin").expect(200);
    }

    @Test
    void aTokenWorksUntilItIsRevokedByPageOrByCommand() {
        site.addUser("script", Role.SAR);
        String first = secret(admin.post("/admin/accounts/script/tokens"));
        String second = site.ibrd("user", "token", "script").ok();
        String third = site.ibrd("user", "token", "script").ok();
        assertThat(admin.get("/admin/accounts/script").body())
                .contains(ApiTokens.nameOf(first))
                .doesNotContain(first);
        assertThat(site.node.tokens.admit(first, "")).isPresent();

        admin.post("/admin/accounts/script/tokens/" + Tokens.sha256(first) + "/revoke")
                .expect(303);
        site.ibrd("user", "revoke", "script", ApiTokens.nameOf(second)).ok();
        assertThat(Stream.of(first, second, third)
                        .filter(token -> site.node.tokens.admit(token, "").isPresent()))
                .containsExactly(third);

        assertThat(site.ibrd("user", "tokens", "script").ok()).contains(ApiTokens.nameOf(third));
        site.ibrd("user", "revoke", "script").ok();
        assertThat(site.node.tokens.of("script")).isEmpty();
        assertThat(site.ibrd("user", "revoke", "script").status()).isEqualTo(1);
    }

    @Test
    void unlocksAUserAnOwnerAndAClaimant() {
        String password = site.addUser("Clumsy", Role.SAR);
        String id =
                site.register(Samples.withCredentials(Samples.plb(1))).hexId().digits();
        Map<Field, String> claim = Samples.plb(1);
        claim.put(Field.PASSWORD, site.node.passwords.hash("anchor77"));
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, new Actor.Visitor(""))
                .create(new HexId(id), claim, RegistrationState.CLAIM, "claim"));
        for (int i = 0; i < Lockouts.LIMIT; i++) {
            Stream.of("clumsy", id).forEach(name -> site.node.signIns.signIn(name, "wrong", "192.0.2.9"));
        }
        assertThat(admin.get("/admin/locks").text()).contains("Clumsy", id);

        admin.post("/admin/locks", "subject", "Clumsy").expect(303);
        admin.post("/admin/locks", "subject", id).expect(303);

        new Http(site).signIn("clumsy", password).signIn(id, "harbour42").signIn(id, "anchor77");
        site.node.journal.flush();
        assertThat(admin.get("/admin/logs/access?who=CHIEF&q=unlocked").text()).contains("Clumsy", id);
        assertThat(admin.get("/admin/logs/access?q=192.0.2.9").text())
                .contains("sign-in failed")
                .doesNotContain("wrong");
    }

    @Test
    void oneContactServesSeveralCodesAndStaysWhileOneNamesIt() {
        admin.post("/admin/contacts/new", "name", MARKUP, "website", "javascript:x")
                .expect(400);
        admin.post("/admin/contacts/new", "name", MARKUP, "phone", "+1 202 555 0100")
                .expect(303);
        String key = site.node.policies.contacts().getFirst().key();
        String[] form = {
            "EPIRB.registrar",
            "ELSEWHERE",
            "EPIRB.contact",
            key,
            "ELT.registrar",
            "PROVIDER",
            "PLB.registrar",
            "OWNERS",
            "PLB.reminders",
            "yes",
            "also",
            "367"
        };
        admin.post("/admin/countries/366", form).expect(303);

        assertThat(site.node.policies.of(367))
                .containsExactly(
                        new Policy(367, BeaconKind.EPIRB, Policy.Registrar.ELSEWHERE, key, false),
                        new Policy(367, BeaconKind.ELT, Policy.Registrar.PROVIDER, "", false),
                        new Policy(367, BeaconKind.PLB, Policy.Registrar.OWNERS, "", true));
        assertThat(site.node.policies.of(368)).allMatch(Policy::isDefault);
        assertThat(admin.get("/admin/contacts").text()).contains(MARKUP, "366 367");
        admin.post("/admin/contacts/" + key + "/remove").expect(400);

        admin.post(
                        "/admin/countries/366",
                        "EPIRB.registrar",
                        "OWNERS",
                        "ELT.registrar",
                        "OWNERS",
                        "PLB.registrar",
                        "OWNERS",
                        "also",
                        "367")
                .expect(303);
        admin.post("/admin/contacts/" + key + "/remove").expect(303);
        assertThat(admin.post("/admin/countries/366", form).expect(400).text()).contains("has been removed");
    }

    @Test
    void marksOnlyAnUnansweredRequestUndeliverable() {
        Registration made = site.register(Samples.epirb(2));
        String action = BeaconAdminPages.action(made, "undeliverable");
        admin.post(action).expect(412);
        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                .note(
                        transaction.get(Registrations.ref(made.key())),
                        Map.of(Field.CONFIRMATION_STATUS, "SENT"),
                        "ask"));

        assertThat(admin.follow(admin.post(action)).text()).contains("Request undeliverable");
        assertThat(site.node.registry.get(TestSite.OPERATOR, made.key()).touched())
                .isEqualTo(made.touched());
    }

    @Test
    void showsAClosedRecordAsItStoodAndItsHistoryOnlyToItsReaders() {
        Registration made = site.register(Samples.withCredentials(Samples.plb(3)));
        String before = Formats.time(site.clock.instant(), true);
        String path = Links.record(made.key());
        site.clock.move(Duration.ofSeconds(5));
        site.node.registry.edit(
                TestSite.OPERATOR,
                made.key(),
                Map.of(Field.OWNER_NAME, MARKUP),
                new Precondition.Any(),
                new Statement.Terms(Statement.Source.EDIT, false, OwnerMatch.SAME));

        Http owner = new Http(site).signIn(made.hexId().digits(), "harbour42");
        assertThat(owner.get(path + "/history?lang=fr").text())
                .contains("Historique", "Ann Marsh " + MARKUP)
                .doesNotContain("argon2");
        owner.get(Links.record(site.register(Samples.plb(4)).key()) + "/history")
                .expect(403);
        Http.as(site, "chile", Role.PROVIDER, 725).get(path + "/history").expect(403);

        site.node.ledger.update(transaction -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                .setState(made.key(), RegistrationState.CLOSED, "sale"));
        assertThat(admin.get(BeaconAdminPages.href(made.hexId())).body()).contains("Closed", path + "/history");
        assertThat(admin.get(path + "/past?at=" + Params.encode(before))
                        .expect(200)
                        .text())
                .contains("Ann Marsh")
                .doesNotContain(MARKUP, "Closed");
        assertThat(admin.get(path + "/past?at=2001-01-01").expect(404).text()).contains("had not been made");
        assertThat(admin.get(path + "/past?at=2031-02-30").expect(400).text()).contains("A time is written as");
    }

    @Test
    void feedbackKeepsWhatWasTypedIsDealtWithAndIsBounded() {
        Http visitor = new Http(site).header("Accept-Language", "es");
        Map<String, String> form = new HashMap<>(
                Map.of("userType", "owner", "activity", "creating", "comment", MARKUP, "email", "nowhere"));
        assertThat(visitor.post("/feedback", form).expect(400).text())
                .contains(MARKUP, "Se necesita una respuesta", "nombre@example.org");
        form.putAll(Map.of("category", "question", "email", "ann@example.org"));
        visitor.post("/feedback", form).expect(303);
        assertThat(admin.get("/admin/feedback").text()).contains(MARKUP, "A question", "ann@example.org");

        String key = new FeedbackBox(site.node.ledger)
                .all(TestSite.OPERATOR)
                .getFirst()
                .key();
        assertThat(admin.follow(admin.post("/admin/feedback/" + key + "/close")).text())
                .doesNotContain(MARKUP);
        assertThat(admin.get("/admin/feedback/dealt-with").text()).contains(MARKUP, "Dealt with by chief");
        assertThat(admin.follow(admin.post("/admin/feedback/" + key + "/erase")).text())
                .doesNotContain(MARKUP);

        // Twice the limit, in case midnight falls among them.
        assertThat(IntStream.range(0, 21)
                        .map(i -> visitor.post("/feedback", form).status())
                        .boxed()
                        .toList())
                .contains(303, 400);
        admin.post("/feedback", form).expect(303);
    }

    @Test
    void logsArePagedWithoutLossAndSearchedLiterally() {
        IntStream.range(0, 120)
                .forEach(i -> site.node.journal.add(
                        Entry.Kind.SOAP, "peer", "", "putObjects", i == 7 ? MARKUP : "100 of them", i, Duration.ZERO));
        site.node.journal.flush();
        JournalReader reader = new JournalReader(site.node.database);
        List<Integer> seen = new ArrayList<>();
        String after = "";
        do {
            LogPage<Entry> page =
                    reader.find(Entry.Kind.SOAP, new LogFilter(Optional.empty(), Optional.empty(), "peer", "", after));
            page.lines().forEach(entry -> seen.add(entry.records()));
            after = page.next();
        } while (!after.isEmpty());

        assertThat(seen.reversed()).isEqualTo(IntStream.range(0, 120).boxed().toList());
        assertThat(admin.get("/admin/logs/soap?q=" + Params.encode("100%_")).text())
                .contains(MARKUP)
                .doesNotContain("100 of them");
        assertThat(admin.get("/admin/logs/soap?until=2001-01-01&q=%00")
                        .expect(200)
                        .text())
                .contains("No line matches");
        admin.get("/admin/logs/soap?from=yesterday").expect(400);
        admin.get("/admin/logs/soap?after=x").expect(400);
    }

    @Test
    void theChangeLogIsSearchedByAuthorAndTimeAndHoldsNoValues() {
        Actor provider = site.user("falkirk", Role.PROVIDER, Samples.COUNTRY);
        String id = site.node
                .registry
                .register(provider, Samples.plb(5))
                .registration()
                .hexId()
                .digits();

        assertThat(admin.get("/admin/logs/changes?who=falkirk&from=2001-01-01").text())
                .contains("register registration " + id)
                .doesNotContain("Ann Marsh", "(operator)");
        assertThat(admin.get("/admin/logs/changes?who=falkirk&until=2001-01-01").text())
                .doesNotContain(id);
    }

    @Test
    void aProvidersAccountLeadsToItsBeacons() {
        Actor provider = site.user("leith", Role.PROVIDER, Samples.COUNTRY);
        String id = site.node
                .registry
                .register(provider, Samples.plb(6))
                .registration()
                .hexId()
                .digits();

        assertThat(admin.get("/admin/accounts/leith").body()).contains("/search?BlockId=leith");
        assertThat(admin.follow(admin.get("/search?BlockId=leith")).body()).contains(id);
    }

    private static String secret(Http.Response page) {
        Matcher secret = Pattern.compile("id=\"secret\"[^>]*>([^<]+)<")
                .matcher(page.expect(200).body());
        assertThat(secret.find()).isTrue();
        return secret.group(1);
    }
}
