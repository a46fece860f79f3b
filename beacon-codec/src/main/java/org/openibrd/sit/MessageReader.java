package org.openibrd.sit;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.openibrd.sit.SitText.Span;

/** Reads one message: the header, the body that its SIT number calls for, any SIT 185 text, and the trailer. */
final class MessageReader {
    private static final int ALERT_TEXT = 185;
    private static final Pattern TRAILER = SitText.pattern("/ *+LAST?SIT(?:\\s*+/ *+ENDMSG\\z)?|/ *+ENDMSG\\z");

    private final SitText text;
    private final Frame frame;
    private final Descriptors descriptors;
    private final SitErrors found;

    private MessageReader(SitText text, Frame frame, Descriptors descriptors) {
        this.text = text;
        this.frame = frame;
        this.descriptors = descriptors;
        this.found = new SitErrors(text, descriptors);
    }

    static SitMessage read(SitText text, Frame frame, Descriptors descriptors) {
        return frame.kind() == Frame.Kind.TOO_LONG
                ? refusal(text, frame.start(), SitError.Kind.TOO_LONG, descriptors)
                : new MessageReader(text, frame, descriptors).read();
    }

    static SitMessage refusal(SitText text, int index, SitError.Kind why, Descriptors descriptors) {
        SitErrors found = new SitErrors(text, descriptors);
        found.error(why, index, "", "", "", String.format(Locale.ROOT, "%,d", SitParser.MAX_LENGTH));
        return new SitMessage(
                OptionalInt.empty(), Optional.empty(), Optional.empty(), List.of(), List.of(), found.errors, index, "");
    }

    private SitMessage read() {
        List<Span> trailers = text.all(TRAILER, frame.start(), frame.end());
        Span body = new Span(
                frame.start(),
                trailers.isEmpty() ? frame.end() : trailers.getLast().start());
        ParagraphReader paragraphs = new ParagraphReader(found);
        List<Alert> stated = List.of();
        OptionalInt sit = OptionalInt.of(ALERT_TEXT);
        if (frame.kind() == Frame.Kind.FIELDS) {
            FieldReader fields = new FieldReader(found, body);
            sit = readFields(fields);
            stated = FieldAlerts.of(fields.placed(), found);
        } else {
            Span header = text.trim(body.start(), paragraphs.start(body).orElse(body.end()));
            if (text.get(header).startsWith("/")) {
                readAll(header, "1", "2", "3");
            }
        }
        List<Alert> alerts =
                BeaconIds.combine(stated, paragraphs.read(body, sit.equals(OptionalInt.of(ALERT_TEXT))), found);
        if (frame.kind() == Frame.Kind.FIELDS || body.end() < frame.end()) {
            readAll(new Span(body.end(), frame.end()), "42", "43");
        }
        found.fields.stream().filter(field -> field.id().equals("3")).forEach(found::time);
        found.fields.sort(Comparator.comparingInt(SitField::start));
        found.errors.sort(Comparator.comparingInt(SitError::index));
        return new SitMessage(
                sit,
                descriptors.meaning(sit.orElse(-1)),
                paragraphs.form(),
                found.fields,
                alerts,
                found.errors,
                frame.start(),
                text.original(new Span(frame.start(), frame.end())));
    }

    private OptionalInt readFields(FieldReader fields) {
        fields.read(descriptors.slots("1", "2", "3", "4", "5"));
        Optional<SitField> number = found.fields.stream()
                .filter(field -> field.id().equals("4") && field.value().matches("\\d{3}"))
                .findFirst();
        if (number.isEmpty()) {
            fields.readUnnamed();
            return OptionalInt.empty();
        }
        int sit = Integer.parseInt(number.get().value());
        Optional<List<Step>> layout = descriptors.layout(sit);
        if (layout.isPresent()) {
            fields.read(layout.get());
            fields.finish();
        } else {
            found.error(SitError.Kind.NOT_CONFIGURED, number.get(), "");
            fields.readUnnamed();
        }
        return OptionalInt.of(sit);
    }

    private void readAll(Span span, String... ids) {
        FieldReader fields = new FieldReader(found, span);
        fields.read(descriptors.slots(ids));
        fields.finish();
    }
}
