package org.openibrd.mail;

/**
 * Why a letter was not sent.
 *
 * @param reason in our own words, which name nobody and may be logged
 * @param reply the mail server's words, or "". They may repeat the address, so only the Mail page shows them.
 */
public record Failure(Kind kind, String reason, String reply) {
    /** The names are stored. */
    public enum Kind {
        /** No letter can be sent: the server is away, or refuses the sign-in or the sender. */
        SERVER,
        /** The server refuses this letter because of who sends it. Other letters may pass. */
        SITE,
        /** The server puts this recipient off. It often does so for ever, as for a mistyped domain. */
        RECIPIENT_LATER,
        /** The address cannot be reached, and that is final. */
        RECIPIENT,
        /** The server will never take the letter as it is, such as one that is too large. */
        CONTENT
    }

    Failure(Kind kind, String reason) {
        this(kind, reason, "");
    }

    @Override
    public String toString() {
        return reason;
    }
}
