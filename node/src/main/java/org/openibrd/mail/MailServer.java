package org.openibrd.mail;

import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.mail.Failure.Kind;
import org.openibrd.sites.profile.ProfileStore;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/**
 * Hands mail to the configured SMTP server. With none, each message is a {@code .eml} file in the home's mail folder.
 * Any threads may use it at once: each letter has its own connection.
 */
public final class MailServer {
    private static final String PATIENCE_MILLIS = "20000";

    private static final Failure BAD_SENDER = new Failure(Kind.SERVER, "The sender is malformed. Check mail.from.");
    private static final Failure SENDER_NOT_ASCII = new Failure(
            Kind.SERVER, "The mail server lacks SMTPUTF8, so mail.from must be ASCII before its @. Change mail.from.");
    private static final Failure RECIPIENT_NOT_ASCII = new Failure(
            Kind.RECIPIENT, "The address is not ASCII before its @, and the mail server lacks SMTPUTF8 to carry it.");

    private final Config config;
    private final InstantSource clock;
    private final Supplier<String> registry;
    private final OAuthTokens tokens;

    /** For a caller that has no profile to read. */
    public MailServer(Config config, InstantSource clock) {
        this(config, clock, () -> ProfileStore.DEFAULT_NAME);
    }

    /** {@code registry} gives the name in the site's profile. */
    public MailServer(Config config, InstantSource clock, Supplier<String> registry) {
        this(config, clock, registry, System.getenv());
    }

    /** The environment names the proxy for OAuth's token request. */
    MailServer(Config config, InstantSource clock, Supplier<String> registry, Map<String, String> environment) {
        this.config = config;
        this.clock = clock;
        this.registry = registry;
        this.tokens = new OAuthTokens(config, clock, environment);
    }

    public boolean isConfigured() {
        return !config.get(Settings.MAIL_HOST).isEmpty();
    }

    /** Connects and signs in, without sending. Returns what is wrong, if anything. */
    public Optional<String> check() {
        Optional<InternetAddress> from = address(config.get(Settings.MAIL_FROM));
        if (from.isEmpty()) {
            return Optional.of(BAD_SENDER.reason());
        }
        try {
            return converse(session(false), smtp -> needsUtf8(smtp, from.get(), SENDER_NOT_ASCII))
                    .map(Failure::reason);
        } catch (RefusedException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    /** Returns nothing if the server took the letter. */
    Optional<Failure> send(Mail mail, String messageId) {
        Optional<InternetAddress> from = address(config.get(Settings.MAIL_FROM));
        Optional<InternetAddress> to = address(mail.to());
        if (from.isEmpty()) {
            return Optional.of(BAD_SENDER);
        }
        if (to.isEmpty()) {
            return Optional.of(new Failure(Kind.RECIPIENT, "The address is malformed."));
        }
        try {
            return send(from.get(), to.get(), mail, messageId);
        } catch (RefusedException e) {
            return Optional.of(new Failure(Kind.SERVER, String.valueOf(e.getMessage())));
        } catch (MessagingException | IOException e) {
            return Optional.of(new Failure(
                    Kind.SERVER, "The letter could not be written. Check the home's mail folder and the free space."));
        }
    }

    private Optional<Failure> send(InternetAddress from, InternetAddress to, Mail mail, String messageId)
            throws MessagingException, IOException {
        // Without this, the library cuts each character of an address to one byte: šime becomes aime.
        Session session = session(!EmailAddresses.isAscii(from.getAddress() + to.getAddress()));
        from.setPersonal(registry.get() + " " + config.siteName(), "UTF-8");
        MimeMessage message = MimeLetter.of(session, from, to, mail, messageId, clock.instant());
        if (!isConfigured()) {
            file(message);
            return Optional.empty();
        }
        return converse(session, smtp -> {
            Optional<Failure> lack =
                    needsUtf8(smtp, from, SENDER_NOT_ASCII).or(() -> needsUtf8(smtp, to, RECIPIENT_NOT_ASCII));
            if (lack.isEmpty()) {
                smtp.sendMessage(message, new InternetAddress[] {to});
            }
            return lack;
        });
    }

    private interface Conversation {
        Optional<Failure> with(SmtpConnection signedIn) throws MessagingException;
    }

    private Optional<Failure> converse(Session session, Conversation conversation) {
        try (SmtpConnection smtp = new SmtpConnection(session)) {
            try {
                connect(smtp);
                return conversation.with(smtp);
            } catch (MessagingException e) {
                return Optional.of(explain(e, smtp));
            }
        }
    }

    private void connect(SmtpConnection smtp) throws MessagingException {
        String host = config.get(Settings.MAIL_HOST);
        int port = config.get(Settings.MAIL_PORT);
        String user = config.get(Settings.MAIL_USER);
        if (user.isEmpty()) {
            smtp.connect(host, port, null, null);
            return;
        }
        Optional<String> cached = tokens.cached();
        if (cached.isPresent()) {
            try {
                smtp.connect(host, port, user, cached.get());
                return;
            } catch (AuthenticationFailedException revoked) {
                // A new token may be accepted.
            }
        }
        smtp.connect(host, port, user, tokens.isConfigured() ? tokens.fetch() : config.get(Settings.MAIL_PASSWORD));
    }

    private static Optional<Failure> needsUtf8(SmtpConnection smtp, InternetAddress address, Failure without) {
        return EmailAddresses.isAscii(address.getAddress()) || smtp.supportsExtension("SMTPUTF8")
                ? Optional.empty()
                : Optional.of(without);
    }

    private static Optional<InternetAddress> address(String written) {
        Optional<String> sendable = EmailAddresses.forSending(written);
        try {
            return sendable.isEmpty() ? Optional.empty() : Optional.of(new InternetAddress(sendable.get(), true));
        } catch (AddressException quotesTheAddress) {
            return Optional.empty();
        }
    }

    private void file(MimeMessage message) throws IOException, MessagingException {
        Path folder = Home.privateFolder(config.home().mail());
        Path draft = Files.createTempFile(folder, ".draft", "");
        try {
            try (OutputStream out = Files.newOutputStream(draft)) {
                message.writeTo(out);
            }
            Files.move(
                    draft,
                    folder.resolve(clock.millis() + "-" + Tokens.readable(2) + ".eml"),
                    StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private Session session(boolean utf8) {
        Properties settings = new Properties();
        String security = config.get(Settings.MAIL_SECURITY);
        settings.put("mail.from", config.get(Settings.MAIL_FROM));
        settings.put("mail.mime.allowutf8", Boolean.toString(utf8));
        settings.put("mail.smtp.starttls.enable", Boolean.toString(security.equals("starttls")));
        settings.put("mail.smtp.starttls.required", Boolean.toString(security.equals("starttls")));
        settings.put("mail.smtp.ssl.enable", Boolean.toString(security.equals("tls")));
        settings.put("mail.smtp.ssl.checkserveridentity", "true");
        settings.put("mail.smtp.socketFactory.fallback", "false");
        Stream.of("connectiontimeout", "timeout", "writetimeout")
                .forEach(name -> settings.put("mail.smtp." + name, PATIENCE_MILLIS));
        if (tokens.isConfigured()) {
            settings.put("mail.smtp.auth.mechanisms", "XOAUTH2");
        }
        MailTrust.inPlaceOfJavasList(config)
                .ifPresent(tls -> settings.put("mail.smtp.ssl.socketFactory", tls.getSocketFactory()));
        return Session.getInstance(settings);
    }

    private Failure explain(MessagingException failure, SmtpConnection smtp) {
        if (smtp.hasBegunLetter()) {
            return smtp.refusal()
                    .map(SmtpRefusal::failure)
                    .orElse(new Failure(Kind.SERVER, "The mail server hung up, or did not answer, during the letter."));
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof AuthenticationFailedException) {
                return new Failure(
                        Kind.SERVER,
                        "The mail server refused the sign-in. Check mail.user and "
                                + (tokens.isConfigured()
                                        ? "mail.oauth.scope, and that the client may send as that user."
                                        : "mail.password. A hosted service may require OAuth."));
            } else if (cause instanceof SSLException
                    || String.valueOf(cause.getMessage()).contains("STARTTLS")) {
                return new Failure(
                        Kind.SERVER, "TLS with the mail server failed. Check mail.security, mail.port and mail.trust.");
            }
        }
        return smtp.refusal()
                .map(SmtpRefusal::failure)
                .orElse(new Failure(Kind.SERVER, "The mail server cannot be reached. Check mail.host and mail.port."));
    }
}
