package org.openibrd.registry;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Who changed each field in one owner's time, and when. It grows with the number of authors, not of changes. */
@JsonAutoDetect(fieldVisibility = Visibility.ANY)
final class FieldChanges {
    /**
     * @param step its number among the registration's steps
     * @param byHand false for an upload, and for the owner's first step
     */
    record Setter(int step, String who, boolean byHand) {}

    private int firstStep;
    private String firstAuthor = "";
    private final Map<String, Integer> lastStepBy = new HashMap<>();

    /** After the first step: each author's last change by hand, and last upload. Oldest first. */
    private final Map<Field, List<Setter>> setters = new EnumMap<>(Field.class);

    static FieldChanges startingWith(int number, Step first) {
        FieldChanges changes = new FieldChanges();
        changes.firstStep = number;
        changes.firstAuthor = first.who();
        changes.lastStepBy.put(first.who(), number);
        return changes;
    }

    void add(int number, Step before, Step step, Consumer<PastValue> replaced) {
        for (Field field : Field.values()) {
            if (field.isEntered() && !step.get(field).equals(before.get(field))) {
                standing(field, before.get(field), number - 1).forEach(replaced);
                Setter setter = new Setter(number, step.who(), !step.is(Step.UPLOAD));
                List<Setter> ofField = setters.computeIfAbsent(field, none -> new ArrayList<>());
                ofField.removeIf(old -> old.who().equals(setter.who()) && old.byHand() == setter.byHand());
                ofField.add(setter);
            }
        }
        lastStepBy.put(step.who(), number);
    }

    int firstStep() {
        return firstStep;
    }

    /** Oldest first. A field that has never changed counts as set by the first step. */
    List<Setter> of(Field field) {
        return setters.getOrDefault(field, List.of(new Setter(firstStep, firstAuthor, false)));
    }

    /** The field's value at the last step, once for each author who gave it or let it stand. */
    List<PastValue> standing(Field field, String value, int lastStep) {
        int since = of(field).getLast().step();
        return lastStepBy.entrySet().stream()
                .filter(author -> author.getValue() >= since)
                .map(author -> PastValue.of(field, value, author.getKey(), lastStep))
                .toList();
    }
}
