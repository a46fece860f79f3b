package org.openibrd.registry;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;

/**
 * Something wrong, or doubtful, about one field. Its sentence never repeats a personal value.
 *
 * @param details fill the places {1}, {2}... of the rule's sentence; {0} is the field's label
 */
public record FieldProblem(Field field, Rule rule, List<String> details) {
    public enum Rule {
        NOT_A_HEX_ID,
        LOOK_ALIKE_LETTERS,
        POSITION_IN_ID,
        BAD_CODING,
        SHIP_SECURITY,
        TEST_BEACON,
        ORBITOGRAPHY,
        MISSING,
        MISSING_IDENTIFIER,
        TOO_LONG,
        CONTROL_CHARACTER,
        OUT_OF_RANGE,
        NOT_A_CODE,
        NO_PHONE_NUMBER,
        NOT_AN_EMAIL,
        NOT_AN_MMSI,
        NOT_AN_ADDRESS24,
        NOT_A_COUNTRY,
        NOT_A_MONTH,
        SPREADSHEET_NUMBER,
        SHORT_PASSWORD,
        WEAK_PASSWORD,
        PERSONAL_PASSWORD,
        READ_ONLY,
        // The rest are warnings: the record is stored all the same.
        IDENTIFIER_ADVISED,
        OTHER_COUNTRY,
        DIFFERS_FROM_ID,
        DECODED_WINS,
        SAME_PHONE
    }

    public static FieldProblem of(Field field, Rule rule, Object... details) {
        return new FieldProblem(
                field, rule, Arrays.stream(details).map(String::valueOf).toList());
    }

    public boolean isError() {
        return rule.compareTo(Rule.IDENTIFIER_ADVISED) < 0;
    }

    public String message(Language language) {
        return phrase().in(language);
    }

    public Phrase phrase() {
        if (rule == Rule.BAD_CODING) {
            // The decoder explains itself only in English, so other languages put its result into words.
            boolean named = List.of("COUNTRY", "SPARE_PROTOCOL").contains(details.getLast());
            Phrase result = Phrase.of("problem.coding." + (named ? details.getLast() : "OTHER"));
            return Phrase.of("problem.BAD_CODING", "", Phrase.of("reason.decoder", details.getFirst(), result));
        }
        return Phrase.of(
                rule == Rule.OUT_OF_RANGE && field.type() == FieldType.LENGTH
                        ? "problem.length"
                        : "problem." + rule.name(),
                Stream.concat(Stream.of(Phrase.of("field." + field.id())), details.stream())
                        .toArray());
    }
}
