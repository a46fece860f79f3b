package org.openibrd.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.app.MonitoringModule;
import org.openibrd.auth.Role;
import org.openibrd.auth.Scope;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Ref;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.Tokens;
import org.openibrd.upkeep.monitoring.Alarm;

class ApiTokensTest {
    private static final String SEARCH = "/api/v1/beacons?q=otter";
    private static TestSite site;

    @BeforeAll
    static void serve(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
    }

    @AfterAll
    static void close() {
        site.close();
    }

    @Test
    void anAlarmComesBeforeATokenExpiresAndItsRefusalIsLogged() throws IOException {
        site.addUser("rcc", Role.SAR);
        String token = site.node.tokens.issue(TestSite.OPERATOR, "rcc", Scope.FULL, "90d");
        site.clock.move(Duration.ofDays(75));
        assertThat(expiryAlarms()).isEmpty();
        site.clock.move(Duration.ofDays(2));
        assertThat(expiryAlarms()).singleElement().asString().contains(ApiTokens.nameOf(token) + " of rcc expires on");
        script(token).get(SEARCH).expect(200);

        site.node.accounts.add(TestSite.OPERATOR, "night", Role.OPERATOR, Set.of(), "night@example.org");
        site.node.accounts.add(TestSite.OPERATOR, "day", Role.ADMIN, Set.of(), "day@example.org");
        MonitoringModule watch = new MonitoringModule(site.node);
        watch.alarmMail.tell(watch.monitor.read());
        assertThat(watch.alarmMail.recipients()).contains("night@example.org");
        Waits.eventually(() -> assertThat(mailFiles())
                .filteredOn(mail -> mail.contains("of rcc expires"))
                .anyMatch(mail -> mail.contains("To: day@example.org")));
        Waits.eventually(() -> assertThat(site.node.outbox.backlog().waiting()).isZero());
        assertThat(mailFiles()).noneMatch(mail -> mail.contains("To: night@") && mail.contains("of rcc"));

        site.clock.move(Duration.ofDays(13));
        assertThat(script(token).get(SEARCH).expect(401).body())
                .contains("Ask an administrator")
                .isEqualTo(script("ibrd_unknown").get(SEARCH).body());
        assertThat(expiryAlarms()).isEmpty();
        site.node.journal.flush();
        assertThat(Http.as(site, "chief", Role.ADMIN)
                        .get("/admin/logs/access?who=rcc")
                        .text())
                .contains("expired token refused");
    }

    @Test
    void aUseIsShownByTheCommandAndMakesNoReplicatedChange() {
        site.ibrd("user", "add", "prometheus", "--role", "operator").ok();
        String token = site.ibrd("user", "token", "prometheus", "--scope", "metrics")
                .ok()
                .strip();
        assertThat(site.ibrd("user", "tokens", "prometheus").ok()).containsPattern("Z +metrics +never +never");
        var before = site.node.ledger.versionVector();
        script(token).get("/metrics").expect(200);
        Waits.eventually(() ->
                assertThat(site.ibrd("user", "tokens", "prometheus").ok()).containsPattern("metrics +never +\\d{4}-"));
        assertThat(site.node.ledger.versionVector()).isEqualTo(before);
    }

    @Test
    void theBrowserIssuesANarrowToken() {
        site.addUser("script", Role.ADMIN);
        Http admin = Http.as(site, "boss", Role.ADMIN);
        admin.post("/admin/accounts/script/tokens", "scope", "read", "expires", "7d")
                .expect(200);
        assertThat(admin.post("/admin/accounts/script/tokens", "expires", "soon")
                        .text())
                .contains("such as 90d");
        ApiTokens.Issued issued = site.node.tokens.of("script").getFirst();
        assertThat(issued.limits().scope()).isEqualTo(Scope.READ);
        assertThat(issued.limits().expires()).isPresent();
        site.node.tokens.revoke(TestSite.OPERATOR, issued.id());
    }

    @Test
    void aTokenInUseStopsAtOnceWhenItIsRevokedHereAndSoonWhenAnotherProcessDisablesItsAccount() {
        String first = site.token("desk", Role.SAR);
        String second = site.token("desk", Role.SAR);
        assertThat(site.node.tokens.admit(first, "::1")).isPresent();

        site.node.tokens.revoke(TestSite.OPERATOR, Tokens.sha256(first));
        assertThat(site.node.tokens.admit(first, "::1")).isEmpty();
        assertThat(site.node.tokens.admit(second, "::1")).isPresent();

        site.ibrd("user", "disable", "desk").ok();
        Waits.eventually(() -> assertThat(site.node.tokens.admit(second, "::1")).isEmpty());
    }

    @Test
    void limitsThatMakeNoSenseIssueNothing() {
        site.addUser("port", Role.INSPECTOR);
        for (String option : List.of(
                "--expires=0d",
                "--expires=-1d",
                "--expires=3m",
                "--expires=90",
                "--expires=",
                "--expires=99999999999999999999d",
                "--scope=write",
                "--scope=metrics")) {
            Ibrd.Result result = site.ibrd("user", "token", "port", option);
            assertThat(result.status()).as(option).isNotZero();
            assertThat(result.err()).as(option).containsAnyOf("90d", "scope").doesNotContain("Exception");
        }
        assertThat(site.node.tokens.of("port")).isEmpty();
    }

    @Test
    void aScopeOfALaterReleaseOpensNothing() {
        site.addUser("later", Role.ADMIN);
        String token = site.node.tokens.issue(TestSite.OPERATOR, "later", Scope.READ, "never");
        script(token).get(SEARCH).expect(200);
        site.node.ledger.update(transaction -> transaction.set(
                new Ref(ApiTokens.TYPE, Tokens.sha256(token)),
                TestSite.OPERATOR.author(),
                "issue",
                Map.of("scope", "notes")));
        script(token).get(SEARCH).expect(401);
    }

    private static List<String> mailFiles() throws IOException {
        List<String> mails = new ArrayList<>();
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(Files.createDirectories(site.home.mail()), "*.eml")) {
            for (Path file : files) {
                mails.add(Files.readString(file));
            }
        }
        return mails;
    }

    private static Http script(String token) {
        return new Http(site).header("Authorization", "Bearer " + token);
    }

    private static List<String> expiryAlarms() {
        return new MonitoringModule(site.node)
                .monitor.read().alarms().stream()
                        .filter(alarm -> alarm.cause() == Alarm.Cause.TOKEN_EXPIRY)
                        .map(Alarm::title)
                        .toList();
    }
}
