package org.openibrd.upload.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.openibrd.registry.Field;
import org.openibrd.text.Fold;
import org.openibrd.text.Language;
import org.openibrd.text.TextInput;

/** What people call the fields: our own labels in four languages, and the headings in {@code upload/headings.txt}. */
final class Headings {
    private static final Set<String> SMALL_WORDS =
            Set.of("s", "of", "the", "de", "del", "el", "la", "le", "du", "d", "l");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^A-Za-z0-9]+|(?<=[A-Za-z])(?=\\d)");
    private static final Pattern HUMP = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");

    private static final Map<String, List<Field>> MEANT = new HashMap<>();
    private static final Map<String, Field> PERHAPS = new HashMap<>();
    private static final Set<String> PHONES = new HashSet<>();

    static {
        for (Field field : Field.D004) {
            for (Language language : Language.values()) {
                add(field.label(language), field);
            }
        }
        try (InputStream list = Objects.requireNonNull(Headings.class.getResourceAsStream("/upload/headings.txt"))) {
            TextInput.read(list)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .forEach(Headings::addLine);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Headings() {}

    /** The fields that have this heading. The owner and both contacts share labels such as "Phone 1". */
    static List<Field> meant(String heading) {
        return MEANT.getOrDefault(key(heading), List.of());
    }

    /** What a heading such as "Name" or "Notes" often means, though not always. */
    static Optional<Field> perhaps(String heading) {
        return Optional.ofNullable(PERHAPS.get(key(heading)));
    }

    /** True for a heading such as "Phone", which does not say whose. */
    static boolean isPhone(String heading) {
        return PHONES.contains(key(heading));
    }

    private static void addLine(String line) {
        String name = line.substring(0, line.indexOf(" = "));
        for (String heading : line.substring(name.length() + " = ".length()).split(", ", -1)) {
            if (name.equals("phone")) {
                PHONES.add(key(heading));
            } else if (name.endsWith("?")) {
                PERHAPS.put(key(heading), Field.named(name).orElseThrow());
            } else {
                add(heading, Field.named(name).orElseThrow());
            }
        }
    }

    private static void add(String heading, Field field) {
        List<Field> fields = MEANT.computeIfAbsent(key(heading), first -> new ArrayList<>());
        if (!fields.contains(field)) {
            fields.add(field);
        }
    }

    /** Words are sorted unless one is a number: "phone 2, contact" is not "phone, contact 2". */
    private static String key(String heading) {
        String ascii = Fold.ascii(HUMP.matcher(heading).replaceAll(" ").toLowerCase(Locale.ROOT));
        List<String> words = BETWEEN_WORDS
                .splitAsStream(ascii)
                .filter(word -> !word.isEmpty() && !SMALL_WORDS.contains(word))
                .toList();
        return String.join(
                "", Fold.digits(ascii).isEmpty() ? words.stream().sorted().toList() : words);
    }
}
