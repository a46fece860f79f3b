package org.openibrd.text;

import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A message that stands out on a page.
 *
 * @param text more about it, or ""
 * @param link where its title leads, or ""
 */
public record Banner(Tone tone, String title, String text, String link) {
    public enum Tone {
        INFO,
        SUCCESS,
        WARNING,
        DANGER;

        /** Its class in the stylesheet. */
        public String css() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A flash comes back from the browser, which may have damaged it. */
    public Banner {
        Stream.of(tone, title, text, link).forEach(Objects::requireNonNull);
    }

    public static Banner info(String title) {
        return new Banner(Tone.INFO, title, "", "");
    }

    public static Banner success(String title) {
        return new Banner(Tone.SUCCESS, title, "", "");
    }

    public static Banner warning(String title) {
        return new Banner(Tone.WARNING, title, "", "");
    }

    public static Banner danger(String title) {
        return new Banner(Tone.DANGER, title, "", "");
    }

    public Banner saying(String more) {
        return new Banner(tone, title, more, link);
    }

    public Banner leadingTo(String path) {
        return new Banner(tone, title, text, path);
    }
}
