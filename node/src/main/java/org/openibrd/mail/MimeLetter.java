package org.openibrd.mail;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Date;
import java.util.Optional;

/** A letter as it travels: its headers, its text and its attachment. */
final class MimeLetter {
    private MimeLetter() {}

    static MimeMessage of(
            Session session, InternetAddress from, InternetAddress to, Mail mail, String messageId, Instant now)
            throws MessagingException, IOException {
        MimeMessage message = new MimeMessage(session);
        message.setFrom(from);
        message.setRecipient(MimeMessage.RecipientType.TO, to);
        message.setSubject(mail.subject(), "UTF-8");
        message.setSentDate(Date.from(now));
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
        // This makes up a Message-ID, so ours is set afterwards.
        message.saveChanges();
        String sender = from.getAddress();
        message.setHeader("Message-ID", "<" + messageId + sender.substring(sender.indexOf('@')) + ">");
        return message;
    }
}
