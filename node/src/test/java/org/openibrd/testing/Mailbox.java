package org.openibrd.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;

/** A real SMTP server on loopback, which asks for a sign-in and keeps what it is sent. */
public final class Mailbox implements AutoCloseable {
    private final int port = FreePorts.take();
    private final GreenMail server;

    public Mailbox() {
        ServerSetup setup = new ServerSetup(port, "127.0.0.1", ServerSetup.PROTOCOL_SMTP);
        setup.setServerStartupTimeout(60_000);
        server = new GreenMail(setup);
    }

    public Mailbox start() {
        server.start();
        server.setUser("registry@example.org", "registry", "mail-secret");
        return this;
    }

    /** For {@link TestSite#found}. */
    public Map<Setting<?>, String> settings() {
        return Map.of(
                Settings.MAIL_HOST, "127.0.0.1",
                Settings.MAIL_PORT, Integer.toString(port),
                Settings.MAIL_SECURITY, "none",
                Settings.MAIL_USER, "registry",
                Settings.MAIL_PASSWORD, "mail-secret");
    }

    public List<MimeMessage> to(String address) throws Exception {
        List<MimeMessage> received = new ArrayList<>();
        for (MimeMessage message : server.getReceivedMessages()) {
            if (message.getAllRecipients()[0].toString().equalsIgnoreCase(address)) {
                received.add(message);
            }
        }
        return received;
    }

    /** Waits for a message to the address whose subject or text has these words, and returns both. */
    public String await(String address, String words) {
        AtomicReference<String> found = new AtomicReference<>();
        Waits.eventually(() -> {
            for (MimeMessage message : to(address)) {
                Object content = message.getContent();
                String text = message.getSubject() + "\n"
                        + (content instanceof Multipart parts
                                ? parts.getBodyPart(0).getContent()
                                : content);
                if (text.contains(words)) {
                    found.set(text.replace("\r\n", "\n"));
                }
            }
            assertThat(found.get()).as("mail to %s with '%s'", address, words).isNotNull();
        });
        return found.get();
    }

    @Override
    public void close() {
        server.stop();
    }
}
