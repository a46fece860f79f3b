package org.openibrd.upkeep.monitoring;

/**
 * Something that an administrator must see to.
 *
 * @param subject tells apart the alarms of one cause: a peer, a user or a certificate, or ""
 * @param advice what to do about it
 */
public record Alarm(Cause cause, String subject, String title, String advice) {
    /** The most urgent first. The names are stored and are labels of a metric, so they never change. */
    public enum Cause {
        DATABASE,
        LOW_DISK,
        LOCKED_OUT,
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
        CERTIFICATE
    }

    String key() {
        return cause + " " + subject;
    }
}
