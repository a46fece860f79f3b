package org.openibrd.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.registry.Access;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Spelling;

/** A search as it was asked for: what must all match, and the order. Pages and the API spell it the same way. */
public final class Criteria {
    public static final String ANYTHING = "q";
    public static final String SORT = "sort";
    public static final String FROM = ".from";
    public static final String TO = ".to";

    private static final int LONGEST_TERM = 255;
    private static final int MOST_TERMS = 40;
    /** These say how to present the results, which is the handler's business. */
    private static final Set<String> PRESENTATION = Set.of("page", "size", "format", "lang");

    private static final List<String> NAMES =
            Arrays.stream(Field.values()).map(Field::id).toList();

    final List<Criterion> all;
    final SearchColumn order;
    final boolean descending;
    private final String asked;

    private Criteria(List<Criterion> all, String sort, String asked) {
        this.all = all;
        this.descending = sort.startsWith("-");
        this.order = sort.isEmpty() ? SearchColumn.HEX_ID : column(sort.substring(descending ? 1 : 0));
        this.asked = asked;
    }

    public static Criteria anything(String typed) {
        return of(List.of(Map.entry(ANYTHING, typed)));
    }

    /** Empty values are ignored, since a form sends every field. */
    public static Criteria of(List<Map.Entry<String, String>> parameters) {
        List<Criterion> all = new ArrayList<>();
        List<String> asked = new ArrayList<>();
        String sort = "";
        for (Map.Entry<String, String> parameter : parameters) {
            String name = PlainText.line(parameter.getKey(), 60);
            String value =
                    PlainText.line(parameter.getValue(), LONGEST_TERM + 1).strip();
            if (name.equals(SORT)) {
                sort = value;
            } else if (!value.isEmpty() && !PRESENTATION.contains(name)) {
                if (value.length() > LONGEST_TERM || all.size() == MOST_TERMS) {
                    throw RefusedException.invalid("A search takes up to " + MOST_TERMS + " terms of up to "
                            + LONGEST_TERM + " characters. Shorten it.");
                }
                all.add(criterion(name, value));
                asked.add(name + "=" + value);
            }
        }
        return new Criteria(List.copyOf(all), sort, String.join(" & ", asked));
    }

    /** A filter or an order would give away a hidden field, one guess at a time. */
    void requireVisibleTo(Actor actor) {
        Stream.concat(onFields().map(Criterion.OnField::field), Stream.of(order.field))
                .filter(field -> !Access.sees(actor, field))
                .findFirst()
                .ifPresent(field -> {
                    throw RefusedException.forbidden("Your role may not see " + field.id()
                            + ", so it cannot search or sort by it. Leave it out.");
                });
    }

    /** The criteria that only the registrations themselves can answer. */
    List<Criterion.OnField> withoutColumn() {
        return onFields()
                .filter(criterion -> SearchColumn.of(criterion.field()).isEmpty())
                .toList();
    }

    /** The text of the one box, which is the first {@code q}. */
    Optional<Criterion.Anything> oneBox() {
        return all.stream()
                .filter(Criterion.Anything.class::isInstance)
                .map(Criterion.Anything.class::cast)
                .findFirst();
    }

    /** True if a term without wildcards is sought, which may be stored in another spelling. */
    boolean dependsOnSpelling() {
        return oneBox().isPresent()
                || all.stream()
                        .anyMatch(criterion -> criterion instanceof Criterion.Term term
                                && !Typed.hasWildcard(term.typed())
                                && SearchColumn.of(term.field())
                                        .filter(column -> column.index == SearchColumn.Index.NAME
                                                || SearchRow.FREE_IDENTITIES.contains(column))
                                        .isPresent());
    }

    /** For the query log. */
    String asked() {
        return asked;
    }

    private Stream<Criterion.OnField> onFields() {
        return all.stream().filter(Criterion.OnField.class::isInstance).map(Criterion.OnField.class::cast);
    }

    private static Criterion criterion(String name, String value) {
        if (name.equals(ANYTHING)) {
            return new Criterion.Anything(value);
        }
        String suffix = Stream.of(FROM, TO).filter(name::endsWith).findFirst().orElse("");
        Field field = field(name.substring(0, name.length() - suffix.length()));
        if (field.type() != FieldType.TIME) {
            if (!suffix.isEmpty()) {
                throw RefusedException.invalid(
                        field.id() + " is not a date, so it has no range. Leave out " + suffix + ".");
            }
            return new Criterion.Term(field, value);
        }
        String[] ends = value.split("\\.\\.", 2);
        return new Criterion.Days(
                field, suffix.equals(TO) ? "" : ends[0], suffix.equals(FROM) ? "" : ends[ends.length - 1]);
    }

    private static Field field(String name) {
        return Field.named(name)
                .orElseThrow(
                        () -> RefusedException.invalid("No field is named " + name + "." + Spelling.hint(name, NAMES)));
    }

    private static SearchColumn column(String name) {
        return SearchColumn.of(field(name))
                .orElseThrow(() -> RefusedException.invalid("Results can be sorted by: "
                        + SearchColumn.ALL.stream()
                                .map(column -> column.field.id())
                                .collect(Collectors.joining(", ")) + "."));
    }
}
