package org.openibrd.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.config.Setting;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.TestSite;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Template;

class MailSenderTest {
    private static final Mail HELLO =
            new Mail("ann@example.org", "Привет\r\nBcc: eve@example.org", "Étoile\n.\nend", "test 1");

    @TempDir
    Path folder;

    @AutoClose
    Mailbox mailbox = new Mailbox();

    @AutoClose
    TestSite site;

    private final List<String> undeliverable = new ArrayList<>();

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void mailWaitsForADeadServerAndThenGoesOnceAsPlainText(Dialect dialect) throws Exception {
        MailSender sender = sender(dialect, mailbox.settings());
        site.node.outbox.queue(HELLO);
        sender.round();
        assertThat(site.node.outbox.backlog().error()).contains("cannot be reached");

        mailbox.start();
        site.clock.move(Duration.ofMinutes(1));
        sender.round();
        sender.round();

        assertThat(site.node.outbox.backlog().waiting()).isZero();
        assertThat(mailbox.await("ann@example.org", "Привет")).contains("Étoile\n.\nend");
        MimeMessage message = mailbox.to("ann@example.org").getFirst();
        assertThat(mailbox.to("ann@example.org")).hasSize(1);
        assertThat(message.getHeader("Bcc")).isNull();
    }

    @ParameterizedTest
    @CsvSource({"mail.password, wrong, refused the sign-in", "mail.security, starttls, TLS with the mail server failed"
    })
    void nothingIsSentWithoutTheSignInAndTheTlsThatWereAskedFor(String name, String value, String error)
            throws Exception {
        Map<Setting<?>, String> settings = new HashMap<>(mailbox.start().settings());
        settings.replaceAll((setting, old) -> setting.name().equals(name) ? value : old);
        MailSender sender = sender(Dialect.SQLITE, settings);
        site.node.outbox.queue(HELLO);
        sender.round();

        assertThat(site.node.outbox.backlog().error()).contains(error);
        assertThat(mailbox.to("ann@example.org")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "450 4.1.2 Domain not found, true",
        "450 4.1.8 Sender rejected, false",
        "450 4.7.1 Client rejected, false"
    })
    void aRecipientWhoIsPutOffRaisesNoAlarmAndIsGivenUpInTheEnd(String reply, boolean recipients) throws IOException {
        try (ScriptedSmtp smtp = new ScriptedSmtp()) {
            smtp.replies.put("RCPT", reply);
            MailSender sender = sender(Dialect.SQLITE, smtp.settings());
            Runnable triedForDays = () -> site.node.database.update(handle ->
                    handle.execute("UPDATE mail_queue SET next_at = 0, attempts = ?", MailSender.TRIES_A_RECIPIENT));
            site.node.outbox.queue(HELLO);
            triedForDays.run();
            sender.round();
            assertThat(undeliverable).as("tries during an outage do not count").isEmpty();
            assertThat(site.node.outbox.backlog().oldest().isEmpty()).isEqualTo(recipients);

            triedForDays.run();
            sender.round();
            assertThat(undeliverable).hasSize(recipients ? 1 : 0);
        }
    }

    @Test
    void aLetterThatCannotBeRemovedIsNotSentAgainAndARetryKeepsItsMessageId() throws IOException {
        try (ScriptedSmtp smtp = new ScriptedSmtp()) {
            MailSender sender = sender(Dialect.SQLITE, smtp.settings());
            site.node.outbox.queue(HELLO);
            smtp.replies.put(".", ScriptedSmtp.RESET);
            sender.round();
            smtp.replies.clear();
            site.clock.move(Duration.ofMinutes(1));
            site.node.outbox.track(id -> true, id -> {
                throw RefusedException.unavailable("The disk is full.");
            });
            assertThatThrownBy(sender::round).hasMessageContaining("full");
            assertThatThrownBy(sender::round).hasMessageContaining("full");
            site.node.outbox.track(id -> true, id -> {});
            sender.round();

            assertThat(site.node.outbox.backlog().waiting()).isZero();
            assertThat(smtp.letters).hasSize(2);
            assertThat(smtp.letters.stream()
                            .flatMap(String::lines)
                            .filter(line -> line.startsWith("Message-ID"))
                            .distinct())
                    .hasSize(1);
        }
    }

    @Test
    void withNoServerMailIsFiledAndABadAddressIsReported() throws IOException {
        MailSender sender = sender(Dialect.SQLITE, Map.of());
        site.node.outbox.queue(new Mail("not an address", "s", "b", "test 2"));
        site.node.outbox.queue(HELLO);
        sender.round();

        assertThat(undeliverable).containsExactly("test 2");
        try (Stream<Path> files = Files.list(site.home.mail())) {
            assertThat(files.toList())
                    .singleElement()
                    .satisfies(file ->
                            assertThat(file).hasExtension("eml").content().contains("To: ann@example.org"));
        }
    }

    @Test
    void aTemplateCannotCallMethods() {
        assertThatThrownBy(() -> Template.text("{{name.class.name}}").render(Map.of("name", "Ann")))
                .isInstanceOf(RefusedException.class);
        assertThat(Template.text("{{#rows}}{{a}}<{{/rows}}").render(Map.of("rows", List.of(Map.of("a", "{{b}}&")))))
                .isEqualTo("{{b}}&<");
    }

    private MailSender sender(Dialect dialect, Map<Setting<?>, String> settings) throws IOException {
        site = TestSite.found(folder, "north", dialect, settings);
        return new MailSender(
                site.node.outbox, new MailServer(site.node.config, site.clock), site.node.journal, undeliverable::add);
    }
}
