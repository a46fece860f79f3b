package org.openibrd.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.text.RefusedException;

/** The named values of a query string or a form, in the order they came. */
public record Params(List<Map.Entry<String, String>> entries) {
    public static Params parse(String encoded) {
        List<Map.Entry<String, String>> entries = new ArrayList<>();
        for (String pair : encoded.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (!pair.isEmpty()) {
                entries.add(Map.entry(decode(parts[0]), parts.length == 2 ? decode(parts[1]) : ""));
            }
        }
        return new Params(List.copyOf(entries));
    }

    /** The first value of that name, or "". */
    public String get(String name) {
        return all(name).stream().findFirst().orElse("");
    }

    public List<String> all(String name) {
        return entries.stream()
                .filter(entry -> entry.getKey().equals(name))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** True if it was sent at all, as a ticked box is. */
    public boolean has(String name) {
        return !all(name).isEmpty();
    }

    public int number(String name, int fallback) {
        String value = get(name).strip();
        if (!value.matches("\\d{0,9}")) {
            throw RefusedException.invalid("The value of " + name + " must be a whole number of up to nine digits.");
        }
        return value.isEmpty() ? fallback : Integer.parseInt(value);
    }

    /** Each name with its first value. */
    public Map<String, String> asMap() {
        Map<String, String> map = new LinkedHashMap<>();
        entries.forEach(entry -> map.putIfAbsent(entry.getKey(), entry.getValue()));
        return map;
    }

    public Params with(String name, String value) {
        return new Params(Stream.concat(
                        entries.stream().filter(entry -> !entry.getKey().equals(name)),
                        Stream.of(Map.entry(name, value)))
                .toList());
    }

    public String encoded() {
        return entries.stream()
                .map(entry -> encode(entry.getKey()) + "=" + encode(entry.getValue()))
                .collect(Collectors.joining("&"));
    }

    /** Makes text safe in a query or in one segment of a path. */
    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    /** Text with a stray percent sign was typed by a person, and is taken as it stands. */
    static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException notEncoded) {
            return text;
        }
    }

    /** The values may be passwords. */
    @Override
    public String toString() {
        return "Params" + asMap().keySet();
    }
}
