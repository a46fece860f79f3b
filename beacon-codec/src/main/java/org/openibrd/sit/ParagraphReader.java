package org.openibrd.sit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.openibrd.sit.ParagraphForm.Paragraph;
import org.openibrd.sit.SitError.Kind;
import org.openibrd.sit.SitText.Span;

/** Finds the SIT 185 texts in a message, whatever wraps them, and splits each into its numbered paragraphs. */
final class ParagraphReader {
    static final String TITLE = "45";
    static final String TITLE_START = "(?:^|(?<=/)) *+1\\.? ++(?=[A-Z ]{0,40}COSPAS.SARSAT)";

    private static final Pattern FIRST = SitText.pattern(TITLE_START);
    private static final Pattern ANY_START = SitText.pattern(TITLE_START + "|^ *+2\\.? ++MSG NO");
    private static final Pattern LAST = SitText.pattern("END OF MESSAGE");
    private static final Pattern CLOSING = SitText.pattern("END OF MESSAGE|^ *+QQQQ *+$");

    private record Heading(Paragraph paragraph, Span span) {}

    private final SitErrors found;
    private final SitText text;
    private Optional<String> formName = Optional.empty();

    ParagraphReader(SitErrors found) {
        this.found = found;
        this.text = found.text;
    }

    Optional<Integer> start(Span body) {
        return text.first(ANY_START, body.start(), body.end()).map(Span::start);
    }

    /** Returns the name of the form that was read. */
    Optional<String> form() {
        return formName;
    }

    /** Reads an alert from each text. A SIT 185 is {@code expected} to hold one, however little of it is left. */
    List<AlertReport> read(Span body, boolean expected) {
        Optional<Integer> first = start(body);
        if (first.isEmpty() && !expected) {
            return List.of();
        }
        int start = first.orElse(body.start());
        List<AlertReport> alerts = new ArrayList<>();
        for (Span title : text.all(FIRST, start, body.end())) {
            if (title.start() > start) {
                readText(new Span(start, title.start()), expected).ifPresent(alerts::add);
                start = title.start();
            }
        }
        readText(new Span(start, body.end()), expected).ifPresent(alerts::add);
        return alerts;
    }

    private Optional<AlertReport> readText(Span whole, boolean expected) {
        int end =
                text.first(CLOSING, whole.start(), whole.end()).map(Span::start).orElse(whole.end());
        Span span = new Span(whole.start(), end);
        ParagraphForm form = found.descriptors.forms().getFirst();
        List<Heading> headings = List.of();
        for (ParagraphForm candidate : found.descriptors.forms()) {
            List<Heading> itsHeadings = headings(candidate, span);
            if (itsHeadings.size() > headings.size()) {
                form = candidate;
                headings = itsHeadings;
            }
        }
        if (headings.isEmpty() && !expected) {
            // A narrative with a numbered point about Cospas-Sarsat.
            return Optional.empty();
        }
        formName = Optional.of(form.name());
        String title = readTitle(new Span(
                span.start(),
                headings.isEmpty() ? end : headings.getFirst().span.start()));
        for (int i = 0; i < headings.size(); i++) {
            Heading heading = headings.get(i);
            Span value = text.trim(
                    heading.span.end(),
                    i + 1 < headings.size() ? headings.get(i + 1).span.start() : end);
            found.field(
                    "P" + heading.paragraph.number(), heading.paragraph.label(), text.prose(value), value, List.of());
        }
        for (Paragraph paragraph : form.paragraphs()) {
            if (paragraph.required()
                    && headings.stream().noneMatch(it -> it.paragraph.number() == paragraph.number())) {
                String name = "Paragraph " + paragraph.number() + ", " + paragraph.label() + ",";
                found.error(Kind.MISSING_FIELD, span.start(), "P" + paragraph.number(), name, "", "");
            }
        }
        if (!text.matcher(LAST, end, whole.end()).lookingAt()) {
            found.error(Kind.MISSING_FIELD, end, "", "The line END OF MESSAGE", "", "");
        }
        return Optional.of(new ParagraphAlert(found, span).read(title));
    }

    private String readTitle(Span span) {
        Optional<Span> number = text.first(FIRST, span.start(), span.end());
        if (number.isEmpty()) {
            found.error(Kind.MISSING_FIELD, span.start(), TITLE, "Title", "", "");
            return "";
        }
        Span title = text.trim(number.get().end(), span.end());
        return found.field(TITLE, "Title", text.coded(title), title, List.of()).value();
    }

    private List<Heading> headings(ParagraphForm form, Span span) {
        List<Heading> headings = new ArrayList<>();
        int from = span.start();
        for (Paragraph paragraph : form.paragraphs()) {
            Optional<Span> heading = text.first(paragraph.heading(), from, span.end());
            if (heading.isPresent()) {
                headings.add(new Heading(paragraph, heading.get()));
                from = heading.get().end();
            }
        }
        return headings;
    }
}
