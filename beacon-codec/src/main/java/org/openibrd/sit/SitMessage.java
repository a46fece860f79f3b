package org.openibrd.sit;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.openibrd.beacon.HexId;
import org.w3c.dom.Document;

/**
 * One parsed message. Immutable.
 *
 * @param sit the SIT number; 185 for such a text that came without one
 * @param meaning what that SIT is for, if the descriptors list it
 * @param form {@code 185-6} or {@code 185-16} if the message is or wraps a SIT 185 text
 * @param fields every field that was found, damaged or not, in the message's order
 * @param alerts one for each alert, or for each beacon that the message names
 * @param errors everything that is wrong, in the message's order
 * @param start the index of the message's first character in the text given to the parser
 * @param original the message as it was given, without its envelope; empty if it was refused
 */
public record SitMessage(
        OptionalInt sit,
        Optional<String> meaning,
        Optional<String> form,
        List<SitField> fields,
        List<Alert> alerts,
        List<SitError> errors,
        int start,
        String original) {
    public SitMessage {
        fields = List.copyOf(fields);
        alerts = List.copyOf(alerts);
        errors = List.copyOf(errors);
    }

    /** Returns the index after the message's last character, which is the offset from which to read the next. */
    public int end() {
        return start + original.length();
    }

    /** Returns each beacon that the message names, once, by the ID under which it is registered. */
    public List<HexId> hexIds() {
        return alerts.stream().flatMap(Alert::ids).distinct().toList();
    }

    /** Returns the value of the first field with this ID: {@code "2"} is the sender, {@code "41"} the narrative. */
    public Optional<String> value(String fieldId) {
        return fields.stream()
                .filter(field -> field.id().equals(fieldId))
                .map(SitField::value)
                .findFirst();
    }

    /** Returns the title of a SIT 185 text, on one line. */
    public Optional<String> title() {
        return value(ParagraphReader.TITLE);
    }

    /** Returns when the message was sent. */
    public Optional<Instant> sent() {
        return value("3").flatMap(SitTimes::ofField);
    }

    /** Returns a new W3C document of this message, valid against {@link SitXml#schema()}. */
    public Document document() {
        return SitXml.document(this);
    }

    /** Returns this message as it would be with so many more characters before it. */
    SitMessage movedBy(int count) {
        return new SitMessage(
                sit,
                meaning,
                form,
                fields.stream()
                        .map(it -> new SitField(
                                it.id(), it.name(), it.value(), it.start() + count, it.end() + count, it.repetition()))
                        .toList(),
                alerts,
                errors.stream()
                        .map(it -> new SitError(it.kind(), it.index() + count, it.field(), it.token(), it.message()))
                        .toList(),
                start + count,
                original);
    }
}
