package org.openibrd.registry;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openibrd.registry.Finding.Reason;
import org.openibrd.registry.Revisions.Step;
import org.openibrd.text.Fold;

/** Finds where a statement only repeats a value that someone else has replaced since. */
final class NewerValues {

    /** A field that means nothing without another: a phone's type without its number, or a number without its person. */
    private static final Map<Field, Field> DEPENDS_ON = dependencies();

    private final Statement statement;
    private final List<Step> steps;
    private final Map<Field, String> stored;
    private final Map<Field, String> stated;

    /** Each stated secret must be the hash that the history knows it by, if it knows it. */
    NewerValues(Statement statement, List<Step> steps, Map<Field, String> stored, Map<Field, String> stated) {
        this.statement = statement;
        this.steps = steps;
        this.stored = stored;
        this.stated = stated;
    }

    /** Why the field's stored value stays, if it does. Two people's numbers, or two addresses, are never mixed. */
    Optional<Reason> keeps(Field field) {
        Field decisive = field;
        for (Field above : above(field)) {
            if (isAnother(above)) {
                decisive = above;
            }
        }
        return replacedSince(decisive);
    }

    /** The fields without which this one means nothing, the nearest first. */
    static List<Field> above(Field field) {
        return Stream.iterate(DEPENDS_ON.get(field), Objects::nonNull, DEPENDS_ON::get)
                .toList();
    }

    private boolean isAnother(Field field) {
        String was = stored.getOrDefault(field, "");
        String is = stated.getOrDefault(field, was);
        return (field.section().isContact() && field == field.section().nameField())
                ? !NameLikeness.of(was, is).isAtLeast(NameLikeness.SAME_FIRST_NAME)
                : !comparable(field, was).equals(comparable(field, is));
    }

    private Optional<Reason> replacedSince(Field field) {
        String value = stated.getOrDefault(field, "");
        List<Integer> changes = IntStream.range(0, steps.size())
                .filter(at -> !steps.get(at)
                        .get(field)
                        .equals(at == 0 ? "" : steps.get(at - 1).get(field)))
                .boxed()
                .toList();
        Predicate<Step> alike = step -> comparable(field, step.get(field)).equals(comparable(field, value));
        // To leave a field out repeats nothing in particular, so only who gave the stored value counts.
        Optional<Integer> stoodAt = value.isEmpty()
                ? changes.reversed().stream().findFirst().map(at -> at - 1)
                : last(step -> step.get(field).equals(value)).or(() -> last(alike));
        boolean saidBefore = steps.stream().anyMatch(alike.and(step -> step.isBy(statement.sender())));
        return stoodAt.flatMap(since -> changes.reversed().stream()
                .filter(at -> at > since && outranks(at, saidBefore))
                .findFirst()
                .map(at -> steps.get(at).isByOwner() ? Reason.NEWER_FROM_OWNER : Reason.NEWER_FROM_STAFF));
    }

    /** A sender may go back on its own word. But a file does not know of a correction by hand, even its sender's. */
    private boolean outranks(int at, boolean saidBefore) {
        Step step = steps.get(at);
        boolean byHand = at > 0 && !step.is(Revisions.UPLOAD);
        return step.isByOwner()
                || (byHand && statement.terms().source() == Statement.Source.FILE)
                || (saidBefore && !step.isBy(statement.sender()));
    }

    private Optional<Integer> last(Predicate<Step> test) {
        return IntStream.range(0, steps.size())
                .filter(at -> test.test(steps.get(at)))
                .boxed()
                .reduce((earlier, later) -> later);
    }

    /** An old value stays old when a spreadsheet changes its spacing or its case. */
    private static String comparable(Field field, String value) {
        return switch (field.type()) {
            case PHONE -> OwnerMatch.numberEnd(value);
            case TEXT, LINES, EMAIL -> Fold.compact(value).isEmpty() ? value : Fold.compact(value);
            default -> value;
        };
    }

    private static Map<Field, Field> dependencies() {
        Map<Field, Field> dependencies = new EnumMap<>(Field.class);
        List<Field> leads = new ArrayList<>(List.of(Field.ADDRESS, Field.STATUS));
        Section.CONTACTS.forEach(contact -> leads.add(contact.nameField()));
        for (Field lead : leads) {
            Registrations.fieldsOf(lead.group()).stream()
                    .filter(field -> field != lead)
                    .forEach(field -> dependencies.put(field, lead));
        }
        List.of(Field.values()).forEach(number -> number.phoneType().ifPresent(type -> dependencies.put(type, number)));
        dependencies.put(Field.CHALLENGE_RESPONSE, Field.CHALLENGE_QUESTION);
        return dependencies;
    }
}
