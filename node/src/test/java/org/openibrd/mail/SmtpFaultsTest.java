package org.openibrd.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeUtility;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.outbound.HttpEndpoint.Answer;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Receiver;
import org.openibrd.testing.TestClock;

/** What goes over the wire to a mail server, and what the site makes of its answers. */
class SmtpFaultsTest {
    private static final String UTF8 = "250-server\r\n250 SMTPUTF8";
    private static final String OAUTH = """
            mail.user = registry@example.org
            mail.oauth.client-id = registry
            mail.oauth.client-secret = s3cret&more
            mail.oauth.scope = https://mail.example/.default
            mail.oauth.token-url =\s""";

    @TempDir
    Path folder;

    @AutoClose
    final ScriptedSmtp smtp = new ScriptedSmtp();

    private final TestClock clock = new TestClock();

    SmtpFaultsTest() throws IOException {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hello | 554 5.7.1 No service for you                                       | SERVER
            MAIL  | 550 5.1.1 No such user                                             | SERVER
            MAIL  | 552 5.2.2 Over quota                                               | SERVER
            RCPT  | 421 4.2.1 Closing                                                  | SERVER
            RCPT  | reset                                                              | SERVER
            .     | reset                                                              | SERVER
            RCPT  | 550 relay not permitted                                            | SITE
            RCPT  | 550 5.1.8 Bad domain                                               | SITE
            RCPT  | 553 5.1.7 Bad syntax                                               | SITE
            RCPT  | 550 5.1.0 <a@example.org>: Sender address rejected: User unknown   | SITE
            RCPT  | 550 Sender verify failed                                           | SITE
            RCPT  | 554 5.7.1 <ann@example.org>: Relay access denied                   | SITE
            RCPT  | 550 5.4.1 Relay Access Denied                                      | SITE
            RCPT  | 553 sorry, that domain is not in my list (#5.7.1)                  | SITE
            RCPT  | 504 5.5.2 <host>: need fully-qualified hostname                    | SITE
            RCPT  | 530 Authentication required                                        | SITE
            RCPT  | 550 5.4.5 Daily quota exceeded                                     | SITE
            RCPT  | 451 4.3.0 Temporary lookup failure                                 | SITE
            DATA  | 554 No valid recipients                                            | SITE
            .     | 554 5.7.1 Rejected as spam                                         | SITE
            .     | 554 5.2.252 SendAsDenied                                           | SITE
            RCPT  | 501 5.1.3 Bad address syntax                                       | RECIPIENT
            RCPT  | 501 Syntax error                                                   | RECIPIENT
            RCPT  | 550 5.1.1 <ann@example.org>: User unknown in relay recipient table | RECIPIENT
            RCPT  | 550 <sender@relay.example> is not here                             | RECIPIENT
            RCPT  | 550 5.4.1 Recipient address rejected: Access denied                | RECIPIENT
            RCPT  | 556 5.1.10 Null MX                                                 | RECIPIENT
            RCPT  | 552 5.2.2 Mailbox full                                             | RECIPIENT
            .     | 550 5.1.1 No such user                                             | RECIPIENT
            RCPT  | 452 4.2.2 Mailbox full                                             | RECIPIENT_LATER
            RCPT  | 450 4.2.0 Greylisted                                               | RECIPIENT_LATER
            .     | 552 5.3.4 Too big                                                  | CONTENT
            .     | 552 Too big                                                        | CONTENT
            .     | 554 5.6.0 Bad content                                              | CONTENT""")
    void theStageAndTheCodesSayWhoseFaultItIs(String command, String reply, Failure.Kind kind) {
        smtp.replies.put(command, reply);
        smtp.replies.put("RSET", ScriptedSmtp.RESET);
        Failure failure = send(server(""), "ann@example.org").orElseThrow();

        assertThat(failure.kind()).isEqualTo(kind);
        assertThat(failure.reason()).doesNotContain("@");
    }

    @Test
    void aResetAtQuitDoesNotUndoTheLetter() {
        smtp.replies.put("QUIT", ScriptedSmtp.RESET);
        assertThat(send(server(""), "ann@example.org")).isEmpty();
        assertThat(smtp.letters).hasSize(1);
    }

    @Test
    void theReplyToAWholeLetterIsAwaitedBeyondTheTimeout() throws Exception {
        smtp.scan = Duration.ofMillis(2500);
        Properties settings = new Properties();
        settings.put("mail.smtp.timeout", "2000");
        Session session = Session.getInstance(settings);
        InternetAddress ann = new InternetAddress("ann@example.org");
        MimeMessage letter = MimeLetter.of(session, ann, ann, new Mail("", "", "", "test"), "id", clock.instant());
        try (SmtpConnection connection = new SmtpConnection(session)) {
            connection.connect("127.0.0.1", config("").get(Settings.MAIL_PORT), null, null);
            connection.sendMessage(letter, new InternetAddress[] {ann});
            assertThat(connection.getLastServerResponse()).startsWith("250 Taken");
        }
    }

    @Test
    void accentedDomainsAndNamesTravelInAscii() {
        assertThat(send(server("mail.from = registre@île.example\nsite.name = Север"), "ann@faß.example"))
                .isEmpty();

        assertThat(smtp.commands)
                .contains("MAIL FROM:<registre@xn--le-pja.example>", "RCPT TO:<ann@xn--fa-hia.example>");
        assertThat(smtp.letters.getFirst())
                .isASCII()
                .contains("To: ann@xn--fa-hia.example", "From: =?UTF-8?", "Message-ID: <id@xn--le-pja.example>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ann@example.org", "šime@example.org"})
    void theRegistrysNameStaysTextInTheSender(String to) throws Exception {
        String name = "Реестр \"406\", <x@example.org>; \\ (Côte)";
        smtp.replies.put("EHLO", UTF8);
        assertThat(send(new MailServer(config("site.name = north"), clock, () -> name, Map.of()), to))
                .isEmpty();

        Properties utf8 = new Properties();
        utf8.put("mail.mime.allowutf8", "true");
        MimeMessage letter = new MimeMessage(
                Session.getInstance(utf8),
                new ByteArrayInputStream(smtp.letters.getFirst().getBytes(UTF_8)));
        assertThat(InternetAddress.parseHeader(MimeUtility.unfold(letter.getHeader("From", ",")), true))
                .singleElement()
                .returns(name + " north", InternetAddress::getPersonal)
                .returns("registry@openibrd.invalid", InternetAddress::getAddress);
    }

    @ParameterizedTest
    @CsvSource({
        "registry@example.org, šime@example.org, RECIPIENT",
        "registry@example.org, čapek@example.org, RECIPIENT",
        "registry@example.org, 海@example.org, RECIPIENT",
        "régie@example.org, ann@example.org, SERVER"
    })
    void anAccentedLocalPartGoesAsItIsOrNotAtAll(String from, String to, Failure.Kind without) {
        MailServer server = server("mail.from = " + from);
        assertThat(send(server, to).orElseThrow().kind()).isEqualTo(without);
        assertThat(smtp.commands).noneMatch(command -> command.startsWith("MAIL"));

        smtp.replies.put("EHLO", UTF8);
        assertThat(send(server, to)).isEmpty();
        assertThat(smtp.commands).contains("MAIL FROM:<" + from + "> SMTPUTF8", "RCPT TO:<" + to + ">");
        assertThat(smtp.letters.getFirst()).contains("To: " + to, "<" + from + ">");
    }

    @Test
    void aMalformedSenderIsNotTheRecipientsFault() {
        assertThat(send(server("mail.from = a@b..example"), "ann@example.org")
                        .orElseThrow()
                        .kind())
                .isEqualTo(Failure.Kind.SERVER);
    }

    @Test
    void anOAuthTokenIsKeptAndRenewedBeforeItsEndOrWhenItIsRefused() throws IOException {
        try (Receiver service = new Receiver()) {
            AtomicInteger issued = new AtomicInteger();
            service.answers = form ->
                    new Answer(200, "{\"access_token\": \"t" + issued.incrementAndGet() + "\", \"expires_in\": 3600}");
            smtp.replies.put("EHLO", "250-server\r\n250 AUTH LOGIN XOAUTH2");
            MailServer server = server(OAUTH + service.url());

            assertThat(send(server, "ann@example.org")).isEmpty();
            assertThat(send(server, "ann@example.org")).isEmpty();
            clock.move(Duration.ofMinutes(59));
            assertThat(send(server, "ann@example.org")).isEmpty();
            smtp.replies.put(auth("t2"), "535 5.7.3 Revoked");
            assertThat(send(server, "ann@example.org")).isEmpty();

            assertThat(smtp.commands)
                    .filteredOn(command -> command.startsWith("AUTH"))
                    .containsExactly(auth("t1"), auth("t1"), auth("t2"), auth("t2"), auth("t3"));
            assertThat(service.accepted().getFirst())
                    .isEqualTo("grant_type=client_credentials&client_id=registry&client_secret=s3cret%26more"
                            + "&scope=https%3A%2F%2Fmail.example%2F.default");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            401 | {"error": "invalid_client", "error_description": "s3cret"} | 401, invalid_client
            400 | {"error": "s3cret"}                                        | HTTP status 400)
            200 | <html>s3cret                                               | gave no token
            200 | {"access_token": "s3cret\\r\\nQUIT"}                         | gave no token
            200 | {"access_token": "s3cret"}                                 | refused the sign-in""")
    void anOAuthFailureIsTheSitesAndRepeatsNoSecret(int status, String body, String words) throws IOException {
        try (Receiver proxy = new Receiver()) {
            proxy.answers = form -> new Answer(status, body);
            smtp.replies.putAll(Map.of("EHLO", "250-server\r\n250 AUTH XOAUTH2", "AUTH", "535 No s3cret"));
            MailServer server = new MailServer(
                    config(OAUTH + "http://127.0.0.1:" + FreePorts.take() + "/token"),
                    clock,
                    () -> "Register",
                    Map.of("HTTPS_PROXY", proxy.url(), "NO_PROXY", ""));
            Failure failure = send(server, "ann@example.org").orElseThrow();

            assertThat(failure.kind()).isEqualTo(Failure.Kind.SERVER);
            assertThat(failure.reason() + failure.reply()).contains(words).doesNotContain("s3cret");
        }
    }

    private static String auth(String token) {
        String response = "user=registry@example.org\1auth=Bearer " + token + "\1\1";
        return "AUTH XOAUTH2 " + Base64.getEncoder().encodeToString(response.getBytes(UTF_8));
    }

    private static Optional<Failure> send(MailServer server, String to) {
        return server.send(new Mail(to, "Привет", "Étoile", "test"), "id");
    }

    private MailServer server(String settings) {
        return new MailServer(config(settings), clock, () -> "Register", Map.of());
    }

    private Config config(String settings) {
        Map<String, String> environment = new HashMap<>();
        smtp.settings().forEach((setting, value) -> environment.put(setting.environmentName(), value));
        return Config.parse(new Home(folder), settings, environment);
    }
}
