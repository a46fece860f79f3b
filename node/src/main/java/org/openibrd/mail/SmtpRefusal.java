package org.openibrd.mail;

import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.mail.Failure.Kind;
import org.openibrd.text.PlainText;

/**
 * A mail server's refusal, and whose fault it is. The stage and the enhanced status code (RFC 3463) decide. The words
 * count only where servers use one code for both sides. In doubt the fault is the site's: the letter is then tried
 * again and raises an alarm, and no owner is marked as unreachable.
 */
record SmtpRefusal(Stage stage, int code, String reply) {
    enum Stage {
        /** The greeting, TLS and the sign-in. */
        CONNECTION,
        SENDER,
        RECIPIENT,
        MESSAGE
    }

    private static final Pattern ENHANCED = Pattern.compile("(?:^\\d{3}[ -]+#?|\\(#)([45]\\.\\d{1,3}\\.\\d{1,3})\\b");

    /** A bad mailbox, domain or syntax; moved; no mail at that domain; disabled; full; not ASCII. */
    private static final Set<String> OF_RECIPIENT =
            Set.of("1.1", "1.2", "1.3", "1.4", "1.6", "1.10", "2.1", "2.2", "6.7");

    /** "Other", routing and syntax. They mean the recipient only in an answer to the recipient. */
    private static final Set<String> VAGUE = Set.of("", "0.0", "1.0", "2.0", "4.1", "4.4", "5.0", "5.2", "5.4");

    private static final Set<Integer> ABOUT_MAILBOX = Set.of(450, 501, 550, 551, 552, 553, 556);
    private static final Pattern SENDER_WORDS = Pattern.compile("(?i)sender|submission");
    private static final Pattern SITE_WORDS = Pattern.compile("(?i)sender|relay|rcpthosts|authenticat|authori[sz]|"
            + "\\bauth\\b|helo|ehlo|client host|\\bip\\b|block|blacklist|spam|policy|prohibit|starttls|too many|limit");

    Failure failure() {
        Kind kind = kind();
        String codes = " (" + (code + " " + enhanced()).strip() + ").";
        String reason = switch (kind) {
            case SERVER ->
                stage == Stage.SENDER && code >= 500
                        ? "The mail server refused the sender" + codes + " Check mail.from and mail.user."
                        : "The mail server takes no mail from this site now" + codes;
            case SITE ->
                code >= 500
                        ? "The mail server does not let this site send the letter" + codes
                                + " Check mail.from and mail.user, and that the server relays for this site."
                        : "The mail server put the letter off" + codes;
            case RECIPIENT_LATER -> "The mail server put the recipient off" + codes;
            case RECIPIENT -> "The mail server refused the recipient" + codes;
            case CONTENT -> "The mail server refused the letter's size or content" + codes;
        };
        // An answer to the sign-in might repeat the password.
        return new Failure(kind, reason, stage == Stage.CONNECTION ? "" : PlainText.line(reply.strip(), 500));
    }

    private Kind kind() {
        if (stage == Stage.CONNECTION || stage == Stage.SENDER || code == 421) {
            return Kind.SERVER;
        }
        String status = enhanced().isEmpty() ? "" : enhanced().substring(2);
        if (isRecipients(status)) {
            return code >= 500 ? Kind.RECIPIENT : Kind.RECIPIENT_LATER;
        }
        boolean tooLarge = status.equals("3.4") || status.equals("2.3") || (code == 552 && VAGUE.contains(status));
        return code >= 500 && (tooLarge || status.startsWith("6.")) ? Kind.CONTENT : Kind.SITE;
    }

    private boolean isRecipients(String status) {
        // Whatever has a dot or an at sign inside is a name: sender@relay.example says nothing about the fault.
        String words = PlainText.line(reply, 2000).replaceAll("\\S*\\w[.@]\\w\\S*|<[^>]*>", "");
        if (OF_RECIPIENT.contains(status)) {
            return !SENDER_WORDS.matcher(words).find();
        }
        return stage == Stage.RECIPIENT
                && VAGUE.contains(status)
                && ABOUT_MAILBOX.contains(code)
                && !SITE_WORDS.matcher(words).find();
    }

    private String enhanced() {
        Matcher found = ENHANCED.matcher(reply);
        return found.find() ? found.group(1) : "";
    }

    @Override
    public String toString() {
        return stage + " " + code;
    }
}
