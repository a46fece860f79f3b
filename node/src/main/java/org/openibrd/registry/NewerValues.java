package org.openibrd.registry;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.registry.FieldChanges.Setter;
import org.openibrd.registry.Finding.Reason;

/** Finds where a statement only repeats a value that someone else has replaced since. */
final class NewerValues {

    /** A field that means nothing without another: a phone's type without its number, or a number without its person. */
    private static final Map<Field, Field> DEPENDS_ON = dependencies();

    private final Statement statement;
    private final Revisions revisions;
    private final Map<Field, String> stored;
    private final Map<Field, String> stated;

    /** Each stated secret must be the hash that the history knows it by, if it knows it. */
    NewerValues(Statement statement, Revisions revisions, Map<Field, String> stored, Map<Field, String> stated) {
        this.statement = statement;
        this.revisions = revisions;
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
                : !PastValue.comparable(field, was).equals(PastValue.comparable(field, is));
    }

    private Optional<Reason> replacedSince(Field field) {
        List<Setter> setters = revisions.setters(field);
        if (setters.stream().noneMatch(setter -> outranks(setter, true))) {
            return Optional.empty();
        }
        String value = stated.getOrDefault(field, "");
        String exact = PastValue.exact(value);
        List<PastValue> alike = revisions.valuesLike(field, value);
        // To leave a field out repeats nothing in particular, so only who gave the stored value counts.
        Optional<Integer> stoodAt = value.isEmpty()
                ? Optional.of(setters.getLast().step() - 1)
                : last(alike.stream().filter(past -> past.exact().equals(exact)))
                        .or(() -> last(alike.stream()));
        boolean saidBefore = alike.stream().anyMatch(past -> isSender(past.who()));
        return stoodAt.flatMap(since -> setters.reversed().stream()
                .filter(setter -> setter.step() > since && outranks(setter, saidBefore))
                .findFirst()
                .map(setter -> History.isOwner(setter.who()) ? Reason.NEWER_FROM_OWNER : Reason.NEWER_FROM_STAFF));
    }

    /** A sender may go back on its own word. But a file does not know of a correction by hand, even its sender's. */
    private boolean outranks(Setter setter, boolean saidBefore) {
        return History.isOwner(setter.who())
                || (setter.byHand() && statement.terms().source() == Statement.Source.FILE)
                || (saidBefore && !isSender(setter.who()));
    }

    private boolean isSender(String who) {
        return who.equalsIgnoreCase(statement.sender().name());
    }

    private static Optional<Integer> last(Stream<PastValue> values) {
        return values.map(PastValue::step).max(Integer::compare);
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
