package org.openibrd.text;

import java.util.Arrays;
import java.util.List;

/** A sentence that is put into words only when its reader's language is known. See {@link Language#say}. */
public record Phrase(String key, List<String> arguments) {
    public Phrase {
        arguments = List.copyOf(arguments);
    }

    public static Phrase of(String key, Object... arguments) {
        return new Phrase(key, Arrays.stream(arguments).map(String::valueOf).toList());
    }

    /** Text that is the same in every language, for want of a translation. */
    public static Phrase verbatim(String text) {
        return of("file.verbatim", text);
    }

    public String in(Language language) {
        return language.say(key, arguments.toArray());
    }
}
