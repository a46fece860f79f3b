package org.openibrd.mail;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.sites.Pem;
import org.openibrd.sites.SiteKey;
import org.openibrd.testing.Http;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

class StartTlsTest {
    @TempDir
    Path folder;

    @AutoClose
    Mailbox mailbox = new Mailbox().start();

    @AutoClose
    StartTlsFront front;

    @AutoClose
    TestSite site;

    @Test
    void theSignInAndTheMailTravelInsideTlsAndAnUnknownRecipientIsNoted() throws Exception {
        found("127.0.0.1", true, "mail-secret");
        Map<Field, String> fields = Samples.plb(1);
        fields.put(Field.EMAIL, "gone@example.org");
        RegistrationKey key = site.register(fields).key();
        site.node.ledger.update(transaction -> RegistrationWriter.noteBySystem(
                transaction,
                transaction.get(Registrations.ref(key)),
                Map.of(Field.CONFIRMATION_STATUS, "SENT"),
                "request confirmation"));
        site.node.outbox.queue(new Mail("gone@example.org", "Confirm", "Please", "confirmation-request " + key));
        site.node.outbox.queue(new Mail("ann@example.org", "Hello", "Étoile", "test"));
        site.serve();

        assertThat(mailbox.await("ann@example.org", "Hello")).contains("Étoile");
        assertThat(front.heardInClear).allMatch(line -> line.startsWith("EHLO ") || line.equals("STARTTLS"));
        assertThat(site.node.registry.get(TestSite.OPERATOR, key).get(Field.CONFIRMATION_STATUS))
                .isEqualTo("UDEL");
    }

    @Test
    void anOwnerWithAnAccentedDomainGetsALetterWhoseLinkWorks() throws Exception {
        found("127.0.0.1", true, "mail-secret");
        Map<Field, String> fields = Samples.plb(1);
        fields.putAll(Map.of(
                Field.EMAIL, "ann@straße-münchen.example",
                Field.PASSWORD, "seven grey gulls",
                Field.CHALLENGE_QUESTION, "What is the name of your pet?",
                Field.CHALLENGE_RESPONSE, "Rex"));
        site.register(fields);
        Http ann = new Http(site.serve());
        String ascii = "ann@xn--strae-mnchen-o9a32b.example";

        ann.post("/recover", "hex", Samples.plbId(1), "email", ascii, "answer", "Rex")
                .expect(200);
        String link = mailbox.await(ascii, "/reset?t=")
                .lines()
                .filter(line -> line.contains("/reset?t="))
                .findFirst()
                .orElseThrow()
                .strip();
        assertThat(link).startsWith(site.url("/reset?t="));
        ann.get(link.substring(site.url("").length())).expect(200);
        String password = "eight white terns";
        ann.post("/reset", "t", link.replaceAll(".*\\?t=|&.*", ""), "Password", password, "repeat", password)
                .expect(303);
        new Http(site).signIn(Samples.plbId(1), password).get("/my").expect(200);
    }

    @ParameterizedTest
    @CsvSource({
        "127.0.0.1, false, mail-secret, TLS with the mail server failed",
        "mail.example.org, true, mail-secret, TLS with the mail server failed",
        "127.0.0.1, true, wrong, refused the sign-in"
    })
    void aStrangeCertificateOrAWrongPasswordIsExplained(
            String certifiedName, boolean trusted, String password, String error) throws Exception {
        found(certifiedName, trusted, password);
        assertThat(new MailServer(site.node.config, site.clock).check().orElseThrow())
                .contains(error);
    }

    private void found(String certifiedName, boolean trusted, String password) throws Exception {
        SiteKey key = SiteKey.generate("mail", certifiedName, Instant.now());
        Map<Setting<?>, String> settings = new HashMap<>(mailbox.settings());
        front = new StartTlsFront(key, Integer.parseInt(settings.get(Settings.MAIL_PORT)));
        settings.put(Settings.MAIL_PORT, Integer.toString(front.port()));
        settings.put(Settings.MAIL_SECURITY, "starttls");
        settings.put(Settings.MAIL_PASSWORD, password);
        if (trusted) {
            settings.put(
                    Settings.MAIL_TRUST,
                    Files.writeString(folder.resolve("mail.pem"), Pem.write(key.certificate()))
                            .toString());
        }
        site = TestSite.found(folder, "north", Dialect.SQLITE, settings);
    }
}
