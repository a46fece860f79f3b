package org.openibrd.mail;

import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.InstantSource;
import java.util.Date;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.sites.Pem;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/** Hands mail to the configured SMTP server. With none, each message is a {@code .eml} file in the home's mail folder. */
public final class MailServer {
    enum Status {
        SENT,
        REFUSED,
        /** The server works, but puts this one recipient off. It often does so for ever, as for a mistyped domain. */
        PUT_OFF,
        LATER
    }

    /** The reason is in our own words, since a server's may repeat the address. */
    record Outcome(Status status, String reason) {}

    static final String PUT_OFF = "The mail server put the recipient off (450).";

    private static final String PATIENCE_MILLIS = "20000";
    private static final int MAILBOX_UNAVAILABLE = 450;
    private static final Pattern ABOUT_SENDER = Pattern.compile(" 4\\.(1\\.[78]|7\\.)");
    private static final int MESSAGE_TOO_LARGE = 552;

    private final Config config;
    private final InstantSource clock;

    public MailServer(Config config, InstantSource clock) {
        this.config = config;
        this.clock = clock;
    }

    public boolean isConfigured() {
        return !config.get(Settings.MAIL_HOST).isEmpty();
    }

    /** Connects and signs in, without sending. Returns what is wrong, if anything. */
    public Optional<String> check() {
        try (Transport transport = connect(session())) {
            return transport.isConnected() ? Optional.empty() : Optional.of("The mail server hung up.");
        } catch (MessagingException | IOException | GeneralSecurityException | RefusedException e) {
            return Optional.of(explain(e).reason());
        }
    }

    Outcome send(Mail mail) {
        try {
            Session session = session();
            MimeMessage message = compose(session, mail);
            if (isConfigured()) {
                try (Transport transport = connect(session)) {
                    transport.sendMessage(message, message.getAllRecipients());
                }
            } else {
                file(message);
            }
            return new Outcome(Status.SENT, "");
        } catch (MessagingException | IOException | GeneralSecurityException | RefusedException e) {
            return explain(e);
        }
    }

    private MimeMessage compose(Session session, Mail mail) throws MessagingException, IOException {
        if (!EmailAddresses.isWellFormed(mail.to())) {
            throw new AddressException();
        }
        MimeMessage message = new MimeMessage(session);
        message.setFrom(new InternetAddress(config.get(Settings.MAIL_FROM), "OpenIBRD " + config.siteName(), "UTF-8"));
        message.setRecipient(Message.RecipientType.TO, new InternetAddress(mail.to(), true));
        message.setSubject(mail.subject(), "UTF-8");
        message.setSentDate(Date.from(clock.instant()));
        message.setHeader("Auto-Submitted", "auto-generated");
        Optional<Path> attachment = mail.attachment().filter(Files::isReadable);
        if (attachment.isPresent()) {
            MimeBodyPart text = new MimeBodyPart();
            text.setText(mail.body(), "UTF-8");
            MimeBodyPart file = new MimeBodyPart();
            file.attachFile(attachment.get().toFile());
            message.setContent(new MimeMultipart(text, file));
        } else {
            message.setText(mail.body(), "UTF-8");
        }
        message.saveChanges();
        return message;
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

    private Session session() throws IOException, GeneralSecurityException {
        Properties settings = new Properties();
        String security = config.get(Settings.MAIL_SECURITY);
        settings.put("mail.from", config.get(Settings.MAIL_FROM));
        settings.put("mail.smtp.starttls.enable", Boolean.toString(security.equals("starttls")));
        settings.put("mail.smtp.starttls.required", Boolean.toString(security.equals("starttls")));
        settings.put("mail.smtp.ssl.enable", Boolean.toString(security.equals("tls")));
        settings.put("mail.smtp.ssl.checkserveridentity", "true");
        settings.put("mail.smtp.socketFactory.fallback", "false");
        Stream.of("connectiontimeout", "timeout", "writetimeout")
                .forEach(name -> settings.put("mail.smtp." + name, PATIENCE_MILLIS));
        if (!config.get(Settings.MAIL_TRUST).isEmpty()) {
            settings.put(
                    "mail.smtp.ssl.socketFactory",
                    trusting(config.home().root().resolve(config.get(Settings.MAIL_TRUST))));
        }
        return Session.getInstance(settings);
    }

    private Transport connect(Session session) throws MessagingException {
        Transport transport = session.getTransport("smtp");
        boolean signIn = !config.get(Settings.MAIL_USER).isEmpty();
        transport.connect(
                config.get(Settings.MAIL_HOST),
                config.get(Settings.MAIL_PORT),
                signIn ? config.get(Settings.MAIL_USER) : null,
                signIn ? config.get(Settings.MAIL_PASSWORD) : null);
        return transport;
    }

    private static SSLSocketFactory trusting(Path pem) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        for (X509Certificate certificate : Pem.certificates(Files.readString(pem))) {
            store.setCertificateEntry("trusted " + store.size(), certificate);
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context.getSocketFactory();
    }

    private static Outcome explain(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof AddressException) {
                return new Outcome(Status.REFUSED, "The address is malformed.");
            } else if (cause instanceof SMTPAddressFailedException refused
                    && refused.getReturnCode() == MAILBOX_UNAVAILABLE
                    && !ABOUT_SENDER
                            .matcher(String.valueOf(refused.getMessage()))
                            .find()) {
                return new Outcome(Status.PUT_OFF, PUT_OFF);
            } else if (cause instanceof SMTPAddressFailedException refused) {
                // 530 and 5.7.x are about this site's right to send, which its administrator can fix.
                boolean forGood = refused.getReturnCode() >= 550
                        && !String.valueOf(refused.getMessage()).contains(" 5.7.");
                return new Outcome(
                        forGood ? Status.REFUSED : Status.LATER,
                        "The mail server refused the recipient (" + refused.getReturnCode() + ").");
            } else if (cause instanceof SMTPSendFailedException refused) {
                return new Outcome(
                        refused.getReturnCode() == MESSAGE_TOO_LARGE ? Status.REFUSED : Status.LATER,
                        "The mail server refused the message (" + refused.getReturnCode()
                                + "). Check mail.from and mail.user.");
            } else if (cause instanceof AuthenticationFailedException) {
                return new Outcome(
                        Status.LATER, "The mail server refused the sign-in. Check mail.user and mail.password.");
            } else if (cause instanceof SSLException
                    || String.valueOf(cause.getMessage()).contains("STARTTLS")) {
                return new Outcome(
                        Status.LATER,
                        "TLS with the mail server failed. Check mail.security, mail.port and mail.trust.");
            }
        }
        return new Outcome(
                Status.LATER,
                failure instanceof MessagingException
                        ? "The mail server cannot be reached. Check mail.host and mail.port."
                        : "A file could not be used. Check mail.trust, the home's mail folder and the free space.");
    }
}
