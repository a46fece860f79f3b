package org.openibrd.mail;

import java.nio.file.Path;
import java.util.Optional;
import org.openibrd.text.PlainText;

/**
 * A plain-text message to one person.
 *
 * @param tag says what it is about, for the mail log and for whoever must hear that it was undeliverable: a word, then
 *     perhaps a space and a key. It holds no personal data.
 * @param attachment a file that must stay in place until the mail has gone
 */
public record Mail(String to, String subject, String body, String tag, Optional<Path> attachment) {
    public Mail {
        // A line break in a name must not start a header of its own.
        subject = PlainText.line(subject, 200);
    }

    public Mail(String to, String subject, String body, String tag) {
        this(to, subject, body, tag, Optional.empty());
    }

    public Mail attaching(Path file) {
        return new Mail(to, subject, body, tag, Optional.of(file));
    }

    @Override
    public String toString() {
        return "Mail " + tag;
    }
}
