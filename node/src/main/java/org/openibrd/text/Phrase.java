package org.openibrd.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A sentence that is put into words only when its reader's language is known. See {@link Language#say}.
 *
 * @param inner the arguments that are phrases themselves, such as a field's label, by their place
 */
public record Phrase(String key, List<String> arguments, Map<Integer, Phrase> inner) {
    public Phrase {
        arguments = List.copyOf(arguments);
        inner = Map.copyOf(inner);
    }

    public Phrase(String key, List<String> arguments) {
        this(key, arguments, Map.of());
    }

    /** An argument may be another phrase. */
    public static Phrase of(String key, Object... arguments) {
        List<String> texts = new ArrayList<>();
        Map<Integer, Phrase> inner = new HashMap<>();
        for (Object argument : arguments) {
            if (argument instanceof Phrase phrase) {
                inner.put(texts.size(), phrase);
                texts.add("");
            } else {
                texts.add(String.valueOf(argument));
            }
        }
        return new Phrase(key, texts, inner);
    }

    /** Text that is the same in every language, for want of a translation. */
    public static Phrase verbatim(String text) {
        return of("file.verbatim", text);
    }

    public String in(Language language) {
        Object[] texts = arguments.toArray();
        inner.forEach((place, phrase) -> texts[place] = phrase.in(language));
        return language.say(key, texts);
    }
}
