package org.openibrd.notices;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.notices.NoticeKind.Input;
import org.openibrd.notices.NoticeKind.InputType;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;

/** Tidies and checks what was entered for a notice. */
public final class NoticeValues {
    private static final int LONGEST_LINE = 200;
    private static final int LONGEST_TEXT = 5_000;

    private NoticeValues() {}

    /** A value for each field of the kind, "" where there is none. Control characters become spaces. */
    public static Map<String, String> tidy(NoticeKind kind, Map<String, String> typed) {
        Map<String, String> values = new LinkedHashMap<>();
        for (Input input : kind.inputs()) {
            values.put(
                    input.name(),
                    typed.getOrDefault(input.name(), "")
                            .lines()
                            .map(line -> PlainText.line(line, Integer.MAX_VALUE).stripTrailing())
                            .collect(Collectors.joining(input.type() == InputType.TEXT ? "\n" : " "))
                            .strip());
        }
        return values;
    }

    /** What stands in the way of release, by field. A draft may be saved with any of it. */
    public static Map<String, String> problems(NoticeKind kind, Map<String, String> values) {
        Map<String, String> problems = new LinkedHashMap<>();
        for (Input input : kind.inputs()) {
            String value = values.getOrDefault(input.name(), "");
            int longest = input.type() == InputType.TEXT ? LONGEST_TEXT : LONGEST_LINE;
            String problem = "";
            if (value.isEmpty()) {
                problem = input.required() ? "is needed." : "";
            } else if (value.length() > longest) {
                problem = "may have at most " + longest + " characters.";
            } else if (input.type() == InputType.CHOICE && !input.choices().containsKey(value)) {
                problem = "must be one of: " + String.join(", ", input.choices().keySet()) + ".";
            } else if (input.type() == InputType.TIME && time(value).isEmpty()) {
                problem = "must be a time in UTC, such as 2030-01-31 18:00.";
            }
            if (!problem.isEmpty()) {
                problems.put(input.name(), "“" + input.label() + "” " + problem);
            }
        }
        return problems;
    }

    static void require(NoticeKind kind, Map<String, String> values) {
        Map<String, String> problems = problems(kind, values);
        if (!problems.isEmpty()) {
            throw RefusedException.invalid(String.join(" ", problems.values()));
        }
    }

    /** A time in UTC, as a form or a file writes it. */
    static Optional<Instant> time(String value) {
        try {
            LocalDateTime time = LocalDateTime.parse(
                    value.replaceAll("( UTC|Z|[+-]00:00)$", "").replace(' ', 'T'));
            return Optional.of(time.toInstant(ZoneOffset.UTC))
                    .filter(at -> time.getYear() >= 1970 && time.getYear() <= 9999);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
