package org.openibrd.registry;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.openibrd.text.Language;

/**
 * One entry of a {@link ChoiceList}.
 *
 * @param words in English, French, Russian and Spanish; one that is empty or absent is the English
 */
public record Choice(List<String> words) {
    /** Stored lists keep this order. */
    static final List<Language> ORDER = List.of(Language.EN, Language.FR, Language.RU, Language.ES);

    static Choice of(Function<Language, String> words) {
        return new Choice(ORDER.stream().map(words).toList());
    }

    /** Reads {@code English | French | Russian | Spanish}. */
    static Choice parse(String line) {
        return new Choice(
                Arrays.stream(line.split("\\|", -1)).map(String::strip).toList());
    }

    public String english() {
        return words.getFirst();
    }

    public String in(Language language) {
        int at = ORDER.indexOf(language);
        return at < words.size() && !words.get(at).isEmpty() ? words.get(at) : english();
    }

    String line() {
        return String.join(" | ", words);
    }
}
