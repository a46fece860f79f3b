package org.openibrd.sit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.openibrd.sit.SitError.Kind;
import org.openibrd.sit.SitFieldType.Reads;
import org.openibrd.sit.SitText.Span;
import org.openibrd.sit.Step.Repeat;
import org.openibrd.sit.Step.Slot;

/**
 * Walks a layout over a message's slash fields. After an error it finds its place again by the shape of the fields that
 * follow, and it believes the alerts that it finds rather than the number announced.
 */
final class FieldReader {
    /** A field in its place. {@code turns} numbers the turns of the repeat blocks around it, uniquely in the message. */
    record Placed(Slot slot, SitField field, List<Integer> turns) {}

    private static final int LOOK_AHEAD = Pieces.WINDOW + Pieces.REACH + 1;
    private static final Pattern NUMBER_ON_SAME_LINE = SitText.pattern(" *+/\\d{1,5} *+(?=/|$)");

    private final SitErrors found;
    private final SitText text;
    private final Span body;
    private final Pieces pieces;
    private final List<Placed> placed = new ArrayList<>();
    private final Map<String, SitField> latest = new HashMap<>();
    private final List<Integer> repetition = new ArrayList<>();
    private final List<Integer> turns = new ArrayList<>();
    private int turnsBegun;
    private int readTo;
    private int knownLost;

    FieldReader(SitErrors found, Span body) {
        this.found = found;
        this.text = found.text;
        this.body = body;
        this.pieces = new Pieces(text, body);
        this.readTo = body.start();
    }

    List<Placed> placed() {
        return placed;
    }

    void read(List<Step> steps) {
        read(steps, List.of());
    }

    /** Takes what is left as fields without names. */
    void readUnnamed() {
        found.loose.add(new Span(readTo, body.end()));
        Span unopened = text.trim(readTo, pieces.nextSlash());
        if (!unopened.isEmpty()) {
            unnamed(unopened);
        }
        while (!pieces.isEmpty()) {
            unnamed(pieces.take(Reads.WRAPPED_WORDS));
        }
    }

    /** Reports what is left over, as one error. */
    void finish() {
        Span rest = text.trim(readTo, body.end());
        if (!rest.isEmpty()) {
            extra(rest);
        }
    }

    private void read(List<Step> steps, List<Slot> after) {
        for (int i = 0; i < steps.size(); i++) {
            switch (steps.get(i)) {
                case Slot slot when slot.type().reads() == Reads.LINES -> readLines(slot);
                case Slot slot -> readWords(slot, steps.subList(i, steps.size()), after);
                case Repeat repeat -> repeat(repeat, ahead(steps.subList(i + 1, steps.size()), 1, after));
            }
        }
    }

    private void repeat(Repeat repeat, List<Slot> after) {
        SitField count = latest.get(repeat.countId());
        int announced = announced(repeat);
        int done = 0;
        while (anotherTurn(repeat, done < announced, after)) {
            int before = readTo;
            repetition.add(done + 1);
            turns.add(++turnsBegun);
            read(repeat.body(), ahead(repeat.body(), announced - done - 1, after));
            repetition.removeLast();
            turns.removeLast();
            if (readTo == before) {
                break;
            }
            done++;
        }
        if (count != null && announced >= 0 && done != announced) {
            found.error(Kind.WRONG_COUNT, count, Integer.toString(done));
        }
    }

    private boolean anotherTurn(Repeat repeat, boolean announced, List<Slot> after) {
        if (pieces.isEmpty()) {
            return false;
        }
        List<Slot> turn = ahead(repeat.body(), 1, List.of());
        int compared = Math.min(turn.size(), Pieces.WINDOW);
        boolean turnFits = compared > 0 && pieces.score(turn, compared) * 2 > compared;
        boolean restFits = pieces.score(after, Pieces.WINDOW) == Pieces.WINDOW;
        return announced ? turnFits || !restFits : turnFits && (after.isEmpty() || !pieces.nextFits(after.getFirst()));
    }

    /** Returns the count of a block, or -1 if it is unreadable or not read yet. */
    private int announced(Repeat repeat) {
        SitField count = latest.get(repeat.countId());
        return count != null && count.value().matches("\\d{1,6}") ? Integer.parseInt(count.value()) : -1;
    }

    /** Returns the next few fields expected: the steps so many times, and then {@code after}. */
    private List<Slot> ahead(List<Step> steps, int times, List<Slot> after) {
        List<Slot> slots = new ArrayList<>();
        expand(steps, times, slots);
        slots.addAll(after);
        return slots.subList(0, Math.min(slots.size(), LOOK_AHEAD));
    }

    private void expand(List<Step> steps, int times, List<Slot> slots) {
        for (int turn = 0; turn < Math.min(times, LOOK_AHEAD) && slots.size() < LOOK_AHEAD; turn++) {
            for (Step step : steps) {
                switch (step) {
                    case Slot slot -> slots.add(slot);
                    case Repeat inner -> expand(inner.body(), Math.abs(announced(inner)), slots);
                }
            }
        }
    }

    private void readWords(Slot slot, List<Step> rest, List<Slot> after) {
        SitFieldType type = slot.type();
        if (knownLost == 0 && !pieces.isEmpty() && !pieces.nextFits(slot)) {
            int shift = pieces.shift(ahead(rest, 1, after));
            knownLost = Math.max(shift, 0);
            for (int i = shift; i < 0; i++) {
                surplus();
            }
        }
        if (knownLost > 0 || pieces.isEmpty()) {
            knownLost = Math.max(0, knownLost - 1);
            latest.remove(type.id());
            found.error(Kind.MISSING_FIELD, pieces.nextSlash(), type.id(), type.name(), "", "");
            return;
        }
        strayBeforeNextSlash();
        Span span = pieces.take(type.reads());
        readTo = span.end();
        List<Span> words = text.words(span);
        SitFieldType.Run run = type.run(text, words, span.end());
        report(type, run);
        if (run.taken() < words.size()) {
            Span extra = new Span(words.get(run.taken()).start(), span.end());
            found.error(Kind.EXTRA_TOKEN, extra.start(), type.id(), type.name(), text.get(extra), "");
        }
        if (!run.faults().isEmpty() || run.taken() < words.size()) {
            found.loose.add(span);
        }
        place(slot, text.coded(span), span);
    }

    private void readLines(Slot slot) {
        SitFieldType type = slot.type();
        knownLost = 0;
        while (!pieces.isEmpty()
                && text.matcher(NUMBER_ON_SAME_LINE, readTo, body.end()).lookingAt()) {
            surplus();
        }
        int start = text.trim(readTo, body.end()).start();
        if (start == pieces.nextSlash() && !pieces.isEmpty()) {
            start++;
        } else if (text.trim(readTo, body.end()).isEmpty()) {
            found.error(Kind.MISSING_FIELD, start, type.id(), type.name(), "", "");
            return;
        } else {
            found.error(Kind.MISSING_SLASH, start, type.id(), type.name(), "", "");
        }
        List<Span> lines = text.lines(new Span(start, body.end()));
        SitFieldType.Run run = type.run(text, lines, body.end());
        report(type, run);
        Span closing = run.complete() ? lines.get(run.taken() - 1) : new Span(body.end(), body.end());
        Span span = text.trim(start, closing.start());
        place(slot, text.prose(span), span);
        readTo = closing.end();
        pieces.skipTo(readTo);
    }

    private void report(SitFieldType type, SitFieldType.Run run) {
        for (SitFieldType.Fault fault : run.faults()) {
            Span token = fault.token();
            found.error(fault.kind(), token.start(), type.id(), type.name(), text.get(token), fault.expected());
        }
    }

    private void place(Slot slot, String value, Span span) {
        SitField field = found.field(slot.type().id(), slot.type().name(), value, span, repetition);
        latest.put(field.id(), field);
        placed.add(new Placed(slot, field, List.copyOf(turns)));
    }

    private void surplus() {
        strayBeforeNextSlash();
        Span span = pieces.take(Reads.WORDS);
        readTo = span.end();
        extra(span);
    }

    private void strayBeforeNextSlash() {
        Span stray = text.trim(readTo, pieces.nextSlash());
        if (!stray.isEmpty()) {
            readTo = stray.end();
            extra(stray);
        }
    }

    private void extra(Span span) {
        found.loose.add(span);
        found.error(Kind.EXTRA_TEXT, unnamed(span), "");
    }

    private SitField unnamed(Span span) {
        return found.field(SitField.UNNAMED, "Unnamed field", text.prose(span), span, List.of());
    }
}
