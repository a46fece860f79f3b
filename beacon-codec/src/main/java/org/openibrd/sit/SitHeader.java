package org.openibrd.sit;

import java.time.Instant;

/**
 * What the first two lines of a written message say.
 *
 * @param number this message's number, from 0 to 99999; senders count them for each destination
 * @param originalNumber the number of the message that this one sends again, or 0
 * @param sender the sending facility's four digits
 * @param sent when it is sent
 * @param destination four digits for an MCC; an RCC or SPOC may have upper-case letters
 */
public record SitHeader(int number, int originalNumber, String sender, Instant sent, String destination) {
    /** Throws {@link IllegalArgumentException}, with a sentence for a person, for a value that does not fit its field. */
    public SitHeader {
        if (number < 0 || number > 99_999 || originalNumber < 0 || originalNumber > 99_999) {
            throw new IllegalArgumentException("A message number is from 0 to 99999.");
        }
        if (!sender.matches("[0-9]{4}")) {
            throw new IllegalArgumentException("The sender is a code of four digits, such as 3660.");
        }
        if (!destination.matches("(?!NNNN|QQQQ|ZCZC)[A-Z0-9]{4}")) {
            throw new IllegalArgumentException(
                    "The destination is four digits or capital letters, other than NNNN, QQQQ and ZCZC.");
        }
    }

    /** Makes the header of a message that is sent for the first time. */
    public SitHeader(int number, String sender, Instant sent, String destination) {
        this(number, 0, sender, sent, destination);
    }
}
