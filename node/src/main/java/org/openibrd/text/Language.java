package org.openibrd.text;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The languages of owners' pages and letters. */
public enum Language {
    EN,
    FR,
    RU,
    ES;

    public static Optional<Language> ofCode(String code) {
        return Arrays.stream(values())
                .filter(language -> language.name().equalsIgnoreCase(code))
                .findFirst();
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * The sentence for a key, with {0}, {1}... replaced. The key's first word names its file: {@code field.MMSI} is
     * {@code MMSI} in {@code words/field.properties}, or in {@code words/field_fr.properties} for French.
     */
    public String say(String key, Object... arguments) {
        String sentence = bundle(key).getString(inBundle(key));
        return PLACE.matcher(sentence)
                .replaceAll(
                        place -> Matcher.quoteReplacement(String.valueOf(arguments[Integer.parseInt(place.group(1))])));
    }

    /** True if {@link #say} has a sentence for this key. */
    public boolean has(String key) {
        return bundle(key).containsKey(inBundle(key));
    }

    private ResourceBundle bundle(String key) {
        return ResourceBundle.getBundle("words." + key.substring(0, key.indexOf('.')), Locale.of(code()), ENGLISH_LAST);
    }

    private static String inBundle(String key) {
        return key.substring(key.indexOf('.') + 1);
    }

    private static final Pattern PLACE = Pattern.compile("\\{(\\d)}");

    // Without this, English would be shown in the language of the machine's own locale.
    private static final ResourceBundle.Control ENGLISH_LAST =
            ResourceBundle.Control.getNoFallbackControl(ResourceBundle.Control.FORMAT_PROPERTIES);
}
