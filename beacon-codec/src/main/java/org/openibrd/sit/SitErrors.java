package org.openibrd.sit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openibrd.sit.SitText.Span;

/** The fields and errors of one message, as its readers find them. */
final class SitErrors {
    private static final int TOKEN_LIMIT = 69;
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{(field|token|detail)}");

    final SitText text;
    final Descriptors descriptors;
    final List<SitField> fields = new ArrayList<>();
    final List<SitError> errors = new ArrayList<>();

    /** Text that is free or was not understood, and may hold a hex ID. */
    final List<Span> loose = new ArrayList<>();

    SitErrors(SitText text, Descriptors descriptors) {
        this.text = text;
        this.descriptors = descriptors;
    }

    SitField field(String id, String name, String value, Span span, List<Integer> repetition) {
        SitField field = new SitField(id, name, value, span.start(), span.end(), repetition);
        fields.add(field);
        return field;
    }

    /** Reads a time. Its tokens were checked one by one, which lets day 366 of a common year through. */
    Optional<Instant> time(SitField field) {
        Optional<Instant> time = SitTimes.ofField(field.value());
        if (time.isEmpty() && field.value().matches("\\d\\d 366 .*")) {
            error(SitError.Kind.BAD_TIME, field, "");
        }
        return time;
    }

    void error(SitError.Kind kind, SitField field, String detail) {
        error(kind, field.start(), field.id(), field.name(), field.value(), detail);
    }

    void error(SitError.Kind kind, int index, String fieldId, String fieldName, String token, String detail) {
        String shown = token.substring(0, Math.min(token.length(), TOKEN_LIMIT)).replace('\n', ' ');
        String field = fieldId.isEmpty() || !Character.isDigit(fieldId.charAt(0))
                ? fieldName
                : fieldName + " (MF " + fieldId + ")";
        Map<String, String> values = Map.of("field", field, "token", shown, "detail", detail);
        String sentence = PLACEHOLDER
                .matcher(descriptors.sentence(kind))
                .replaceAll(found -> Matcher.quoteReplacement(values.getOrDefault(found.group(1), "")));
        errors.add(new SitError(kind, index, fieldId, shown, sentence));
    }
}
