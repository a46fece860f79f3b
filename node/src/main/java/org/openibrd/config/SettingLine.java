package org.openibrd.config;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openibrd.text.RefusedException;

/**
 * One line of {@code name = value}, as people type it: in any letter case, with quotes or a comment, or copied from a page.
 *
 * @param written all that follows the equals sign
 */
record SettingLine(String name, String written) {
    private static final Pattern OUTER_SPACE = Pattern.compile("^[\\h\\s\\u200B]+|[\\h\\s\\u200B]+$");
    private static final Pattern QUOTED = Pattern.compile("(?:\"([^\"]*)\"|'([^']*)'|“([^“”]*)”)(?:\\h+[#;].*)?");

    /** Words after a #. "Pier #4" and "Calle 26 # 13-19" are addresses. */
    private static final Pattern WORDS_AFTER_HASH = Pattern.compile("(^#\\h|\\h#+)\\h*\\p{L}{2}.*");

    private static final Pattern ANY_COMMENT = Pattern.compile("(^|\\h)(#|;\\h|//\\h).*");

    static boolean isBlankOrComment(String line) {
        String text = strip(line);
        return text.isEmpty() || text.startsWith("#") || text.startsWith(";") || text.startsWith("//");
    }

    static Optional<SettingLine> parse(String line) {
        int equals = line.indexOf('=');
        String name = strip(line.substring(0, Math.max(0, equals)));
        return name.isEmpty() || isBlankOrComment(line)
                ? Optional.empty()
                : Optional.of(new SettingLine(name, strip(line.substring(equals + 1))));
    }

    /** The line that gives the setting exactly this value. */
    static String write(Setting<?> setting, String value) {
        String wanted = value.strip();
        String written = Stream.of(wanted, "\"" + wanted + "\"", "'" + wanted + "'", "“" + wanted + "”")
                .filter(form -> new SettingLine(setting.name(), strip(form))
                        .value(setting)
                        .equals(Optional.of(tidy(setting, wanted))))
                .findFirst()
                .orElseThrow(() -> RefusedException.unavailable(setting.name()
                        + " has too many kinds of quotation mark for the file. Give it in " + setting.environmentName()
                        + "."));
        return (setting.name() + " = " + written).strip();
    }

    boolean sets(Setting<?> setting) {
        return name.toLowerCase(Locale.ROOT).equals(setting.name());
    }

    /** Empty if it cannot be told: what looks like a comment after a secret may be part of the secret. */
    Optional<String> value(Setting<?> setting) {
        Matcher quoted = QUOTED.matcher(written);
        if (quoted.matches()) {
            int group = quoted.start(1) >= 0 ? 1 : quoted.start(2) >= 0 ? 2 : 3;
            return Optional.of(tidy(setting, quoted.group(group)));
        }
        if (Settings.SECRETS.contains(setting)) {
            return WORDS_AFTER_HASH.matcher(written).find() ? Optional.empty() : Optional.of(written);
        }
        String value = tidy(setting, without(WORDS_AFTER_HASH, written));
        return Optional.of(setting.accepts(value) ? value : without(ANY_COMMENT, value));
    }

    private static String tidy(Setting<?> setting, String value) {
        return Settings.SECRETS.contains(setting)
                ? value
                : Normalizer.normalize(value, Normalizer.Form.NFC).replaceAll("[\\u00A0\\u202F]", " ");
    }

    private static String without(Pattern comment, String value) {
        return strip(comment.matcher(value).replaceFirst(""));
    }

    private static String strip(String text) {
        return OUTER_SPACE.matcher(text).replaceAll("");
    }
}
