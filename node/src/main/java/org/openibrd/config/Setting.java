package org.openibrd.config;

import static java.util.Objects.requireNonNull;

import java.text.Normalizer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.text.Fold;

/**
 * One line of the configuration file.
 *
 * @param parser throws {@link IllegalArgumentException} with what the value should be, never with the value, which may
 *     be a secret
 */
public record Setting<T>(String name, String fallback, Function<String, T> parser) {
    private static final Pattern DURATION =
            Pattern.compile("(\\d{1,6}) ?(s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?)");
    private static final Pattern DAYS = Pattern.compile("([1-9]\\d{0,5}) ?(d|days?)");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("\\d{1,9}|[1-9]\\d{0,2}([ ,_])\\d{3}(\\1\\d{3})?");
    private static final Set<String> YES = Set.of("true", "yes", "on", "1");
    private static final Set<String> NO = Set.of("false", "no", "off", "0");

    public String environmentName() {
        return "IBRD_" + name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    }

    boolean accepts(String value) {
        try {
            requireNonNull(parser.apply(value));
            return true;
        } catch (IllegalArgumentException e) {
            return false;
        }
    }

    static Setting<String> text(String name, String fallback) {
        return new Setting<>(name, fallback, value -> value);
    }

    static Setting<String> matching(String name, String fallback, String pattern, String expected) {
        return new Setting<>(name, fallback, matcher(pattern, expected));
    }

    static Function<String, String> matcher(String pattern, String expected) {
        boolean keywords = pattern.matches("[a-z|-]+");
        return typed -> {
            String value = keywords ? keyword(typed) : typed;
            check(value.matches(pattern), expected);
            return value;
        };
    }

    /** Items with commas between. It is empty unless set. */
    static <T> Setting<List<T>> list(String name, Function<String, T> item) {
        return new Setting<>(
                name,
                "",
                value -> Arrays.stream(value.split(",|(?<! );", -1))
                        .map(String::strip)
                        .filter(part -> !part.isEmpty())
                        .map(item)
                        .toList());
    }

    static Setting<Integer> number(String name, int fallback, int least, int most) {
        return new Setting<>(name, Integer.toString(fallback), value -> {
            String digits = keyword(value);
            int number = WHOLE_NUMBER.matcher(digits).matches() ? Integer.parseInt(Fold.digits(digits)) : -1;
            check(number >= least && number <= most, "a number from " + least + " to " + most);
            return number;
        });
    }

    static Setting<Boolean> flag(String name, boolean fallback) {
        return new Setting<>(name, Boolean.toString(fallback), value -> {
            check(YES.contains(keyword(value)) || NO.contains(keyword(value)), "true or false");
            return YES.contains(keyword(value));
        });
    }

    static Setting<Duration> duration(String name, String fallback) {
        return new Setting<>(name, fallback, value -> {
            Matcher parts = DURATION.matcher(keyword(value));
            // A capital M may mean months.
            check(parts.matches() && !value.endsWith("M"), "a time with its unit, such as 30s, 15m, 12h or 7d");
            char unit = parts.group(2).charAt(0);
            return Duration.parse((unit == 'd' ? "P" : "PT") + parts.group(1) + unit);
        });
    }

    /** For how long things are kept. Only days are taken, since "6m" meant as months would destroy data. */
    static Setting<Duration> days(String name, String fallback) {
        return new Setting<>(name, fallback, value -> {
            Matcher days = DAYS.matcher(keyword(value));
            check(days.matches(), "a number of days, such as " + fallback);
            return Duration.ofDays(Long.parseLong(days.group(1)));
        });
    }

    /** A word or a number, in any letter case or width, and with or without a full stop. */
    private static String keyword(String typed) {
        return Normalizer.normalize(typed, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\.$", "");
    }

    private static void check(boolean good, String expected) {
        if (!good) {
            throw new IllegalArgumentException(expected);
        }
    }
}
