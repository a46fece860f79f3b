package org.openibrd.upkeep.monitoring;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * Something that an administrator must see to.
 *
 * @param subject tells apart the alarms of one cause: a peer, a user, a token or a certificate, or ""
 * @param advice what to do about it
 */
public record Alarm(Cause cause, String subject, String title, String advice) {
    /** The most urgent first. The names are stored and are labels of a metric, so they never change. */
    public enum Cause {
        DATABASE,
        LOW_DISK,
        LOCKED_OUT,
        SECRET,
        SILENT_PEER,
        AGEING_QUEUE,
        FAILED_SIGN_INS,
        BULK_READING,
        CLOCK_LEAP,
        CLOCK_SKEW,
        SET_ASIDE,
        VERIFY,
        BACKUP,
        MAIL,
        CAP,
        CERTIFICATE,
        SECOND_FACTOR,
        TOKEN_EXPIRY;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** For a cause whose alarms name an account: a title that names none. */
        Optional<String> titleWithoutAccount() {
            return switch (this) {
                case LOCKED_OUT -> Optional.of("A rescue account is locked out");
                case BULK_READING -> Optional.of("An account read far more records than usual");
                case SECOND_FACTOR -> Optional.of("A user has put off a required second factor");
                case TOKEN_EXPIRY -> Optional.of("An API token expires soon");
                default -> Optional.empty();
            };
        }
    }

    /** The path of its entry in the runbook. */
    public String runbook() {
        return "/manual/alarms#" + cause.label();
    }

    /** As it is shown to someone who may not see accounts. */
    Alarm withoutAccount() {
        return cause.titleWithoutAccount()
                .map(plain ->
                        new Alarm(cause, "", plain, "Tell an administrator, whose status page names the account."))
                .orElse(this);
    }

    static boolean namesAccount(String key) {
        return Arrays.stream(Cause.values())
                .anyMatch(cause -> key.startsWith(cause + " ")
                        && cause.titleWithoutAccount().isPresent());
    }

    String key() {
        return cause + " " + subject;
    }
}
