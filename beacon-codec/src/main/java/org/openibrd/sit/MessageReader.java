package org.openibrd.sit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import org.openibrd.sit.SitText.Span;

/** Reads one message: the header, the body that its SIT number calls for, any SIT 185 text, and the trailer. */
final class MessageReader {
    private static final int ALERT_TEXT = 185;
    private static final int FIRST_SUPPORT_SIT = 950;

    /** A site's history and the coming passes: no row of these is a current position. */
    private static final Set<Integer> LISTS_OF_PAST_AND_FUTURE = Set.of(951, 953);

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

    static MessageReport read(SitText text, Frame frame, Descriptors descriptors) {
        return frame.kind() == Frame.Kind.TOO_LONG
                ? refusal(text, frame.start(), SitError.Kind.TOO_LONG, descriptors)
                : new MessageReader(text, frame, descriptors).read();
    }

    static MessageReport refusal(SitText text, int index, SitError.Kind why, Descriptors descriptors) {
        SitErrors found = new SitErrors(text, descriptors);
        found.error(why, index, "", "", "", String.format(Locale.ROOT, "%,d", SitParser.MAX_LENGTH));
        SitMessage message = new SitMessage(
                OptionalInt.empty(), Optional.empty(), Optional.empty(), List.of(), List.of(), found.errors, index, "");
        return new MessageReport(message, List.of(), found.errors);
    }

    private MessageReport read() {
        List<Span> trailers = text.all(TRAILER, frame.start(), frame.end());
        Span body = new Span(
                frame.start(),
                trailers.isEmpty() ? frame.end() : trailers.getLast().start());
        ParagraphReader paragraphs = new ParagraphReader(found);
        List<AlertReport> stated = List.of();
        List<AlertReport> national = List.of();
        OptionalInt sit = OptionalInt.of(ALERT_TEXT);
        if (frame.kind() == Frame.Kind.FIELDS) {
            FieldReader fields = new FieldReader(found, body);
            sit = readFields(fields);
            stated = FieldAlerts.of(fields.placed(), found);
            national = readNational(body, sit);
        } else if (frame.kind() == Frame.Kind.NATIONAL_TEXT) {
            sit = OptionalInt.empty();
            found.error(SitError.Kind.MISSING_FIELD, body.start(), "", "The header, which gives the year,", "", "");
            found.loose.add(body);
            national = readNational(body, sit);
        } else {
            Span header = text.trim(body.start(), paragraphs.start(body).orElse(body.end()));
            if (text.get(header).startsWith("/")) {
                readAll(header, "1", "2", "3");
            }
        }
        List<AlertReport> inWords = new ArrayList<>(national);
        inWords.addAll(paragraphs.read(body, sit.equals(OptionalInt.of(ALERT_TEXT))));
        List<AlertReport> alerts = BeaconIds.combine(stated, inWords, found);
        if (frame.kind() == Frame.Kind.FIELDS || body.end() < frame.end()) {
            readAll(new Span(body.end(), frame.end()), "42", "43");
        }
        if (Character.isDigit(text.charAt(frame.start()))) {
            field("1").ifPresent(number -> found.error(SitError.Kind.MISSING_SLASH, number, ""));
        }
        found.fields.stream().filter(field -> field.id().equals("3")).forEach(found::time);
        found.fields.sort(Comparator.comparingInt(SitField::start));
        found.errors.sort(Comparator.comparingInt(SitError::index));
        SitMessage message = new SitMessage(
                sit,
                descriptors.meaning(sit.orElse(-1)),
                paragraphs.form(),
                found.fields,
                alerts.stream().map(AlertReport::alert).toList(),
                found.errors,
                frame.start(),
                text.original(new Span(frame.start(), frame.end())));
        return new MessageReport(message, alerts, national.isEmpty() ? found.errors : nationalErrors());
    }

    /** National alerts are read by their shape, since one SIT number stands for several. A site's own layout wins. */
    private List<AlertReport> readNational(Span body, OptionalInt sit) {
        boolean titled = NationalText.hasTitle(text, body);
        if (descriptors.layout(sit.orElse(-1)).isPresent()) {
            // A narrative may pass on a whole alert, which is older than the narrative by an unknown time.
            return titled && field("41").isPresent() ? NationalText.in(found, body, Optional.empty()) : List.of();
        }
        List<AlertReport> alerts =
                field("4").map(number -> readNationalFields(number, body)).orElse(List.of());
        boolean support = sit.orElse(0) >= FIRST_SUPPORT_SIT;
        if (alerts.isEmpty() && (titled || !LISTS_OF_PAST_AND_FUTURE.contains(sit.orElse(0)))) {
            alerts = NationalText.in(found, body, sent());
        }
        if (!support
                && !alerts.isEmpty()
                && alerts.stream().allMatch(it -> it.alert().hexId().isPresent())) {
            // Any other ID is only mentioned, as in an owner's remarks.
            found.loose.clear();
        }
        return alerts;
    }

    private List<AlertReport> readNationalFields(SitField number, Span body) {
        List<SlashLine> lines = SlashLine.in(text, body).stream()
                .dropWhile(line -> line.span().end() < number.end())
                .toList();
        if (lines.size() < 2) {
            return List.of();
        }
        List<SlashLine> rest = lines.subList(1, lines.size());
        if (NationalFields.SIT.matcher(number.value()).matches()) {
            return List.of(new NationalFields(found).read(number.value(), rest));
        }
        return SarMasterFields.opensWith(lines.getFirst())
                ? new SarMasterFields(found, lines.getFirst()).read(rest)
                : List.of();
    }

    /** Leaves out what the national layouts do on purpose: their numbers, and seconds in the header's time. */
    private List<SitError> nationalErrors() {
        boolean timed = sent().isPresent();
        boolean numbered = sitNumber().isPresent();
        return found.errors.stream()
                .filter(error -> !(numbered && error.field().equals("4"))
                        && !(timed && error.field().equals("3")))
                .toList();
    }

    private Optional<Instant> sent() {
        return field("3").map(SitField::value).flatMap(SitTimes::ofField);
    }

    private Optional<SitField> sitNumber() {
        return field("4")
                .filter(field -> field.value().matches("\\d{3}")
                        || NationalFields.SIT.matcher(field.value()).matches());
    }

    private Optional<SitField> field(String id) {
        return found.fields.stream().filter(field -> field.id().equals(id)).findFirst();
    }

    private OptionalInt readFields(FieldReader fields) {
        fields.read(descriptors.slots("1", "2", "3", "4", "5"));
        Optional<SitField> number = sitNumber();
        if (number.isEmpty()) {
            fields.readUnnamed();
            return OptionalInt.empty();
        }
        int sit = Integer.parseInt(number.get().value().substring(0, 3));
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
