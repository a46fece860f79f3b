package org.openibrd.sites.profile;

import java.util.Locale;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.Formats;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;

/** A text that a site may give in each language. */
public enum ProfileField {
    NAME("name", 80, false),
    EMAIL("e-mail address", 254, false),
    PHONE("phone", 100, false),
    ADDRESS("postal address", 500, true),
    DISCLAIMER("disclaimer", 10_000, true),
    PRIVACY("privacy text", 20_000, true),
    LINKS("list of links", 5_000, true);

    private final String label;
    private final int limit;
    private final boolean severalLines;

    ProfileField(String label, int limit, boolean severalLines) {
        this.label = label;
        this.limit = limit;
        this.severalLines = severalLines;
    }

    /** Its name in the form and in the database. */
    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** What to store for what was typed. Refuses what the pages could not show. */
    String checked(String typed) {
        String text = typed.replaceAll("\\R", "\n").strip();
        if (text.codePointCount(0, text.length()) > limit) {
            throw refusal("is too long. Shorten it to " + Formats.number(limit) + " characters.");
        }
        if (!(severalLines ? PlainText.isLines(text) : PlainText.isLine(text))) {
            throw refusal("holds a control character. Type it again, without pasting.");
        }
        if (this == EMAIL && !text.isEmpty() && !EmailAddresses.isWellFormed(text)) {
            throw refusal("is not complete. Give one address, such as registry@example.org.");
        }
        if (this == LINKS) {
            ProfileLink.requireReadable(text);
        }
        return text;
    }

    private RefusedException refusal(String problem) {
        return RefusedException.invalid("The " + label + " " + problem);
    }
}
