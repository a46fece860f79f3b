package org.openibrd.mail;

import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.URLName;
import java.io.IOException;
import java.io.OutputStream;
import java.net.SocketTimeoutException;
import java.util.Optional;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.jspecify.annotations.Nullable;
import org.openibrd.mail.SmtpRefusal.Stage;

/** One SMTP session for one letter. It notes what the server refused and at which stage, as the exceptions do not. */
final class SmtpConnection extends SMTPTransport {
    /** Ten minutes in all, as RFC 5321 (4.5.3.2.6) asks. */
    private static final int TIMEOUTS_AFTER_LETTER = 30;

    private Stage stage = Stage.CONNECTION;
    private int timeoutsAllowed = 1;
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

    /** A server that is slow to scan a letter still delivers it, so to hang up now would send it again and again. */
    @Override
    protected void finishData() throws IOException, MessagingException {
        timeoutsAllowed = TIMEOUTS_AFTER_LETTER;
        try {
            super.finishData();
        } finally {
            timeoutsAllowed = 1;
        }
    }

    @Override
    protected int readServerResponse() throws MessagingException {
        int code = awaitReply();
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

    private int awaitReply() throws MessagingException {
        for (int timeouts = 1; ; timeouts++) {
            try {
                return super.readServerResponse();
            } catch (MessagingException e) {
                if (timeouts >= timeoutsAllowed || !(e.getCause() instanceof SocketTimeoutException)) {
                    throw e;
                }
            }
        }
    }

    private void begin(Stage next) {
        stage = next;
        refusal = null;
    }
}
