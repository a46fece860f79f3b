package org.openibrd.mail;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.app.MailModule;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.sites.profile.ProfileField;
import org.openibrd.testing.Http;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.Language;

/** What staff see of mail, and what they can do about it. */
@Tag("slow")
class MailPagesTest {
    @TempDir
    Path folder;

    @AutoClose
    final ScriptedSmtp smtp = new ScriptedSmtp();

    MailPagesTest() throws IOException {}

    @Test
    void onlyItsCodeProvesThatATestLetterArrivedAndOnlyForTheseSettings() throws IOException {
        try (TestSite site =
                TestSite.found(folder, "north", Dialect.SQLITE, smtp.settings()).serve()) {
            TestLetters tests = new MailModule(site.node).testLetters;
            Http duty = Http.as(site, "duty", Role.ADMIN);
            smtp.replies.put("RCPT", "550 relay not permitted");
            assertThat(duty.post("/admin/mail/test", "to", "ann@example.org").text())
                    .contains("was not sent", "relay not permitted");
            duty.post("/admin/mail/test", "to", "ann").expect(400);

            smtp.replies.clear();
            site.node.profile.save(TestSite.OPERATOR, Language.ES, Map.of(ProfileField.NAME, "Registro de Balizas"));
            String printed = site.ibrd("mail", "test", "ann@example.org").ok();
            String code = Pattern.compile("mail confirm (\\S+)")
                    .matcher(smtp.letters.getFirst())
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group(1);
            assertThat(printed + duty.get("/admin/mail").body()).doesNotContain(code);
            assertThat(smtp.letters.getFirst())
                    .contains("From: Registro de Balizas north <", site.url("/admin/mail?code=" + code));
            assertThat(duty.get("/admin/mail?code=" + code).body()).contains("value=\"" + code);
            duty.post("/admin/mail/confirm", "code", "abcd-abcd-abcd").expect(400);
            assertThat(tests.arrivedAt()).isEmpty();
            assertThat(site.ibrd("mail", "status").status()).isEqualTo(1);

            duty.post("/admin/mail/confirm", "code", code).expect(303);
            assertThat(tests.arrivedAt()).isPresent();
            site.ibrd("mail", "status").ok();
            Map<String, String> changed = Map.of("IBRD_MAIL_FROM", "other@example.org");
            assertThat(Ibrd.in(changed, new byte[0], "mail", "status", "--home", site.home.root())
                            .status())
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void refusedLettersBlockNoOthersAndCanBeSentAgain(Dialect dialect) throws IOException {
        smtp.replies.putAll(
                Map.of("RCPT TO:<bad", "501 5.1.3 Bad <b>syntax</b>", "RCPT TO:<far", "550 relay not permitted"));
        try (TestSite site = TestSite.found(folder, "north", dialect, smtp.settings())) {
            site.clock.freeze();
            Outbox outbox = site.node.outbox;
            UnsentLetters unsent = new MailModule(site.node).unsent;
            IntStream.range(0, 3).forEach(n -> outbox.queue(new Mail("far" + n + "@example.org", "", "", "far")));
            outbox.queue(new Mail("bad@example.org", "Reset", "A one-use link", "reset"));
            outbox.queue(new Mail("bad@example.org", "Erased", "", "erased"));
            site.serve();
            Waits.eventually(() ->
                    assertThat(outbox.congestion()).as("while nothing passes").isEqualTo(3));
            assertThat(unsent.count(TestSite.OPERATOR)).isEqualTo(4);

            outbox.queue(new Mail("ann@example.org", "", "", "hello"));
            Waits.eventually(() -> assertThat(outbox.congestion()).isZero());
            assertThat(outbox.backlog().waiting()).isEqualTo(3);
            assertThat(outbox.backlog().error()).contains("(550)", "relays");

            Http duty = Http.as(site, "duty", Role.ADMIN);
            assertThat(duty.get("/admin/mail").body())
                    .contains("bad@example.org", "(501 5.1.3)", "&lt;b&gt;syntax")
                    .doesNotContain("A one-use link");
            site.node.journal.flush();
            assertThat(duty.get("/admin/logs/mail").body()).doesNotContain("bad@", "far0@");
            String failed = unsent.page(TestSite.OPERATOR, 1).getLast().id();
            assertThat(site.ibrd("mail", "list").ok()).contains(failed + "\tfailed\tbad@example.org\treset");

            smtp.replies.clear();
            duty.post(
                            "/admin/mail/discard",
                            "id",
                            unsent.page(TestSite.OPERATOR, 1).getFirst().id())
                    .expect(303);
            duty.post("/admin/mail/retry", "id", failed).expect(303);
            site.ibrd("mail", "retry").ok();
            Waits.eventually(() -> assertThat(outbox.backlog().waiting()).isZero());
            assertThat(smtp.letters).hasSize(4).anyMatch(letter -> letter.contains("A one-use link"));
            duty.post("/admin/mail/retry", "id", failed).expect(404);

            smtp.replies.put(".", "552 5.3.4 Too big");
            outbox.queue(new Mail("ann@example.org", "", "", "large"));
            Waits.eventually(() -> assertThat(duty.get("/status").text()).contains("Mail was refused"));
            site.clock.move(Outbox.FAILED_KEPT.plus(Duration.ofMinutes(1)));
            outbox.forgetOldFailures();
            assertThat(unsent.count(TestSite.OPERATOR)).isZero();
        }
    }
}
