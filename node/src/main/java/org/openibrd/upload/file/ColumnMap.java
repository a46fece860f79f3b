package org.openibrd.upload.file;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openibrd.registry.Field;
import org.openibrd.text.Fold;
import org.openibrd.text.Phrase;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Spelling;

/** What a sender says that a file's headings mean. As text, it has a line {@code heading = field} for each. Immutable. */
public final class ColumnMap {
    public static final ColumnMap NONE = new ColumnMap(Map.of());

    private static final String IGNORE = "ignore";

    /** The last separator counts, since a heading may hold one. A spreadsheet saves the two columns with its own. */
    private static final Pattern LINE = Pattern.compile("(.*\\S)\\h*(?:=>?|->|[,;:\\t])([^=,;:\\t]*)");

    private static final Pattern COMMENT = Pattern.compile("(=\\h*[\\w\"']+)\\h+[#;][^=]*$");

    /** A spreadsheet writes a separator for each empty cell that ends a row. They follow a field, not a lone heading. */
    private static final Pattern EMPTY_CELLS = Pattern.compile("^((?:\"[^\"]*\"|[^\"=,;:\\t])++[=,;:\\t].*?)[,;\\h]+$");

    /** The field is empty for a column that is to be ignored. */
    public record Choice(String heading, Optional<Field> field) {}

    private final Map<String, Choice> byKey;

    private ColumnMap(Map<String, Choice> byKey) {
        this.byKey = byKey;
    }

    /** Reads what a person wrote, and refuses it at the first line that is wrong. */
    public static ColumnMap parse(String text) {
        Map<String, Choice> byKey = new LinkedHashMap<>();
        List<String> lines = text.lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.startsWith("#") || line.matches("(sep=)?[,;\\h]*")) {
                continue;
            }
            String uncommented = COMMENT.matcher(PlainText.line(line.replace('\t', '='), 500))
                    .replaceFirst("$1");
            Matcher parts = LINE.matcher(EMPTY_CELLS.matcher(uncommented).replaceFirst("$1"));
            if (!parts.matches()) {
                throw RefusedException.invalid(Phrase.of("columns.badLine", i + 1));
            }
            add(byKey, new Choice(bare(parts.group(1)), field(bare(parts.group(2)), i + 1)), i + 1);
        }
        return new ColumnMap(byKey);
    }

    /** From the name of a field, or "ignore", by heading. */
    public static ColumnMap fromNames(Map<String, String> names) {
        if (names.size() > Columns.MAX_NAMES) {
            throw RefusedException.invalid(Phrase.of("columns.tooMany", Columns.MAX_NAMES));
        }
        Map<String, Choice> byKey = new LinkedHashMap<>();
        int number = 0;
        for (Map.Entry<String, String> name : names.entrySet()) {
            String heading = bare(PlainText.line(name.getKey(), 100));
            number++;
            if (heading.isBlank()) {
                throw RefusedException.invalid(Phrase.of("columns.badLine", number));
            }
            add(byKey, new Choice(heading, field(PlainText.line(name.getValue(), 100), number)), number);
        }
        return new ColumnMap(byKey);
    }

    /** What {@link #fromNames} reads. */
    public Map<String, String> names() {
        Map<String, String> names = new LinkedHashMap<>();
        byKey.values()
                .forEach(choice -> names.put(
                        choice.heading(), choice.field().map(Field::id).orElse(IGNORE)));
        return names;
    }

    /** This map with later choices, which win. The oldest go once there are more than one file can have. */
    public ColumnMap with(List<Choice> later) {
        LinkedHashMap<String, Choice> all = new LinkedHashMap<>(byKey);
        later.forEach(choice -> all.putLast(key(choice.heading()), choice));
        while (all.size() > Columns.MAX_NAMES) {
            all.pollFirstEntry();
        }
        return new ColumnMap(all);
    }

    public List<Choice> choices() {
        return List.copyOf(byKey.values());
    }

    /** What {@link #parse} reads. */
    public String text() {
        return byKey.values().stream()
                .map(choice ->
                        (choice.heading().matches("[#\"'].*") ? "\"" + choice.heading() + "\"" : choice.heading())
                                + " = " + choice.field().map(Field::id).orElse(IGNORE) + "\n")
                .collect(Collectors.joining());
    }

    Optional<Choice> of(String heading) {
        return byKey.isEmpty() ? Optional.empty() : Optional.ofNullable(byKey.get(key(heading)));
    }

    /** Next week's file may differ in letter case, accents and spacing. */
    static String key(String heading) {
        String compact = Fold.compact(heading);
        return compact.isEmpty() ? heading : compact;
    }

    private static void add(Map<String, Choice> byKey, Choice choice, int line) {
        Choice earlier = byKey.put(key(choice.heading()), choice);
        if (earlier != null && !earlier.field().equals(choice.field())) {
            throw RefusedException.invalid(Phrase.of("columns.headingTwice", line, choice.heading()));
        }
    }

    private static String bare(String written) {
        return written.replace('\u00A0', ' ').strip().replaceFirst("^([\"'])(.*)\\1$", "$2");
    }

    private static Optional<Field> field(String name, int line) {
        if (name.isEmpty() || name.equals("-") || name.equalsIgnoreCase(IGNORE)) {
            return Optional.empty();
        }
        return Optional.of(Field.named(name)
                .orElseThrow(() -> RefusedException.invalid(Spelling.nearest(name, Columns.D004_NAMES)
                        .map(nearest -> Phrase.of("columns.misspeltField", line, name, nearest))
                        .orElseGet(() -> Phrase.of("columns.noSuchField", line, name)))));
    }
}
