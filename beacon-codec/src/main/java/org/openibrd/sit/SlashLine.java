package org.openibrd.sit;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openibrd.beacon.Position;
import org.openibrd.sit.SitText.Span;

/** One line of slash fields, for the national layouts, in which a line is known by its shape. */
record SlashLine(SitText text, Span span, List<Span> fields) {
    private static final Pattern FIELD = SitText.pattern("/[^/\\n]*+");

    /** Leaves out what a page wrapped onto a line of its own, which is only ever the end of a long line. */
    static List<SlashLine> in(SitText text, Span body) {
        return text.lines(body).stream()
                .filter(line -> text.get(line).startsWith("/"))
                .map(line -> new SlashLine(
                        text,
                        line,
                        text.all(FIELD, line.start(), line.end()).stream()
                                .map(field -> text.trim(field.start() + 1, field.end()))
                                .toList()))
                .toList();
    }

    int size() {
        return fields.size();
    }

    /** Returns a field in upper case, or nothing if the line is too short. */
    String get(int index) {
        return index >= 0 && index < size() ? text.coded(fields.get(index)) : "";
    }

    boolean has(int index, Pattern shape) {
        return shape.matcher(get(index)).matches();
    }

    /** Reads the latitude in this field and the longitude in the next. */
    Optional<Position> position(int index, SitErrors found) {
        Optional<Position> position = Coordinates.ofDegrees(get(index), get(index + 1));
        if (position.isEmpty()) {
            damaged(found);
        }
        return position;
    }

    void damaged(SitErrors found) {
        found.error(SitError.Kind.BAD_POSITION, span.start(), "", "A line of the alert", text.coded(span), "");
    }
}
