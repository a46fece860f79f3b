package org.openibrd.journal;

import java.time.Duration;
import java.time.Instant;
import org.openibrd.text.PlainText;

/**
 * One line of a log. It never holds a secret.
 *
 * @param event a few fixed words that reports can count, such as "look-up" or "sign-in failed"
 * @param records how many records were returned or carried
 */
public record Entry(
        Instant at, Kind kind, String who, String address, String event, String detail, int records, Duration took) {
    public enum Kind {
        ACCESS,
        QUERY,
        MAIL,
        SOAP
    }

    public Entry {
        who = PlainText.line(who, 100);
        address = PlainText.line(address, 100);
        detail = PlainText.line(detail, 1000);
    }
}
