package org.openibrd.upload.file;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.text.Phrase;

/** Translates where a record starts. The report, the API and stored summaries all hold a place in English. */
public final class Places {
    private static final Pattern LINE = Pattern.compile("line (\\d+) of (?:the file|worksheet (.*))");

    private Places() {}

    public static Phrase phrase(String place) {
        Matcher line = LINE.matcher(place);
        if (!line.matches()) {
            return Phrase.verbatim(place);
        }
        return line.group(2) == null
                ? Phrase.of("reason.line", line.group(1))
                : Phrase.of("reason.lineOfSheet", line.group(1), line.group(2));
    }
}
