package org.openibrd.mail;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.URLName;
import java.io.OutputStream;
import java.util.Optional;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.jspecify.annotations.Nullable;
import org.openibrd.mail.SmtpRefusal.Stage;

/** One SMTP session for one letter. It notes what the server refused and at which stage, as the exceptions do not. */
final class SmtpConnection extends SMTPTransport {
    private Stage stage = Stage.CONNECTION;
    private @Nullable SmtpRefusal refusal;

    SmtpConnection(Session session) {
        super(session, new URLName("smtp", null, -1, null, null, null));
    }

    /** The first refusal of the last stage that was reached. */
    Optional<SmtpRefusal> refusal() {
        return Optional.ofNullable(refusal);
    }

    boolean hasBegunLetter() {
        return stage != Stage.CONNECTION;
    }

    @Override
    protected void mailFrom() throws MessagingException {
        begin(Stage.SENDER);
        super.mailFrom();
    }

    @Override
    protected void rcptTo() throws MessagingException {
        begin(Stage.RECIPIENT);
        super.rcptTo();
    }

    @Override
    protected OutputStream data() throws MessagingException {
        begin(Stage.MESSAGE);
        return super.data();
    }

    @Override
    protected int readServerResponse() throws MessagingException {
        int code = super.readServerResponse();
        if (code >= 400 && refusal == null) {
            refusal = new SmtpRefusal(stage, code, getLastServerResponse());
        }
        return code;
    }

    /** The server has taken or refused the letter before QUIT, so a failure here must not send it again. */
    @Override
    public synchronized void close() {
        try {
            super.close();
        } catch (MessagingException hungUp) {
            // The socket is closed all the same.
        }
    }

    private void begin(Stage next) {
        stage = next;
        refusal = null;
    }
}
