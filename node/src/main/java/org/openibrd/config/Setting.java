package org.openibrd.config;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of the configuration file.
 *
 * @param parser throws {@link IllegalArgumentException} with what the value should be, never with the value, which may
 *     be a secret
 */
public record Setting<T>(String name, String fallback, Function<String, T> parser) {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,6}) ?([smhd])");

    public String environmentName() {
        return "IBRD_" + name.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    }

    static Setting<String> text(String name, String fallback) {
        return new Setting<>(name, fallback, value -> value);
    }

    static Setting<String> matching(String name, String fallback, String pattern, String expected) {
        return new Setting<>(name, fallback, matcher(pattern, expected));
    }

    static Function<String, String> matcher(String pattern, String expected) {
        return value -> {
            check(value.matches(pattern), expected);
            return value;
        };
    }

    /** Items with commas between. It is empty unless set. */
    static <T> Setting<List<T>> list(String name, Function<String, T> item) {
        return new Setting<>(
                name,
                "",
                value -> Arrays.stream(value.split(",", -1))
                        .map(String::strip)
                        .filter(part -> !part.isEmpty())
                        .map(item)
                        .toList());
    }

    static Setting<Integer> number(String name, int fallback, int least, int most) {
        return new Setting<>(name, Integer.toString(fallback), value -> {
            int number = value.matches("\\d{1,9}") ? Integer.parseInt(value) : -1;
            check(number >= least && number <= most, "a number from " + least + " to " + most);
            return number;
        });
    }

    static Setting<Boolean> flag(String name, boolean fallback) {
        return new Setting<>(name, Boolean.toString(fallback), value -> {
            check(value.equals("true") || value.equals("false"), "true or false");
            return Boolean.parseBoolean(value);
        });
    }

    static Setting<Duration> duration(String name, String fallback) {
        return new Setting<>(name, fallback, value -> {
            Matcher parts = DURATION.matcher(value);
            check(parts.matches(), "a time with its unit, such as 30s, 15m, 12h or 7d");
            return Duration.parse((parts.group(2).equals("d") ? "P" : "PT") + parts.group(1) + parts.group(2));
        });
    }

    /** For how long things are kept. Only days are taken, since "6m" meant as months would destroy data. */
    static Setting<Duration> days(String name, String fallback) {
        return new Setting<>(name, fallback, value -> {
            check(value.matches("[1-9]\\d{0,5}d"), "a number of days, such as " + fallback);
            return Duration.ofDays(Long.parseLong(value.replace("d", "")));
        });
    }

    private static void check(boolean good, String expected) {
        if (!good) {
            throw new IllegalArgumentException(expected);
        }
    }
}
