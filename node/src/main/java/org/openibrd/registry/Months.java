package org.openibrd.registry;

import java.time.Month;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openibrd.text.Fold;
import org.openibrd.text.Language;

/** A month as labels print it: 2031-06, 06/2031, 06/31 or JUN 2031. It is stored in the first of these forms. */
final class Months {
    private static final List<Pattern> FORMS = List.of(
            Pattern.compile("(?<year>(?:19|20)\\d\\d)[ ./-]+(?<month>\\d\\d?|\\p{L}{3,})(?:[./-](?:[0-2]?\\d|3[01]))?"),
            Pattern.compile("(?<month>\\d\\d?|\\p{L}{3,})[ ./-]+(?<year>(?:19|20)?\\d\\d)"));

    private Months() {}

    static Optional<YearMonth> parse(String text) {
        return FORMS.stream()
                .map(form -> form.matcher(text))
                .filter(Matcher::matches)
                .findFirst()
                .flatMap(found -> {
                    int year = Integer.parseInt(found.group("year"));
                    return month(found.group("month"))
                            .map(month -> YearMonth.of(year < 100 ? 2000 + year : year, month));
                });
    }

    static String show(YearMonth month, Language language) {
        return DateTimeFormatter.ofPattern("LLLL uuuu", Locale.of(language.code()))
                .format(month);
    }

    /** The start of a name must fit one month only: "jui" is both juin and juillet. */
    private static Optional<Month> month(String text) {
        List<Month> fitting = Arrays.stream(Month.values())
                .filter(month -> Character.isDigit(text.charAt(0))
                        ? month.getValue() == Integer.parseInt(text)
                        : names(month).anyMatch(name -> name.startsWith(Fold.compact(text))))
                .toList();
        return fitting.size() == 1 ? Optional.of(fitting.getFirst()) : Optional.empty();
    }

    private static Stream<String> names(Month month) {
        return Arrays.stream(Language.values())
                .map(language ->
                        Fold.compact(month.getDisplayName(TextStyle.FULL_STANDALONE, Locale.of(language.code()))));
    }
}
