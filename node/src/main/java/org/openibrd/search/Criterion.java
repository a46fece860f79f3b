package org.openibrd.search;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.text.RefusedException;

/** One thing that a registration must match. */
sealed interface Criterion {
    /** Any identity of the beacon, its craft or its people: what the one box and {@code q=} take. */
    record Anything(String typed) implements Criterion {}

    /** A test of one field. Where the field has a column, {@link SearchSql} makes the same test in SQL. */
    sealed interface OnField extends Criterion {
        Field field();

        /** Tests a value that {@link SearchColumn#fold} made, and that is not empty. */
        Predicate<String> test();
    }

    /**
     * A term with wildcards must match the whole value. One without must be the whole of an identifier, whole words of a
     * text, or any part of a phone number.
     */
    record Term(Field field, String typed) implements OnField {
        /** Besides the space, these end a word. */
        static final List<String> BREAKS = List.of(",", "-", ".", "/", "(", ")");

        Wildcard wildcard() {
            return Wildcard.of(typed, Folding.of(field));
        }

        /** Of a phone number without wildcards, the digits of which a match holds one form. Otherwise none. */
        List<String> phoneForms() {
            if (Folding.of(field) != Folding.DIGITS
                    || Typed.hasWildcard(typed)
                    || Folding.phone(typed).isEmpty()) {
                return List.of();
            }
            Stream<String> others =
                    TypedPhone.of(new Typed(typed)).stream().flatMap(phone -> phone.wholeForms().stream());
            return Stream.concat(Stream.of(Folding.phone(typed)), others)
                    .distinct()
                    .toList();
        }

        boolean isWords() {
            return Folding.of(field) == Folding.WORDS && wildcard().isPlain();
        }

        static String spaced(String folded) {
            String words = folded;
            for (String separator : BREAKS) {
                words = words.replace(separator, " ");
            }
            return " " + words + " ";
        }

        @Override
        public Predicate<String> test() {
            List<String> phoneForms = phoneForms();
            if (!phoneForms.isEmpty()) {
                return digits -> phoneForms.stream().anyMatch(digits::contains);
            }
            Wildcard term = wildcard();
            return isWords()
                    ? value -> value.contains(term.head()) && spaced(value).contains(spaced(term.head()))
                    : term.regex().asMatchPredicate();
        }
    }

    /** Days in UTC, both ends included. An end may be a year or a month, or "" for none. */
    record Days(Field field, String from, String to) implements OnField {
        public Days {
            for (String end : List.of(from, to)) {
                if (!end.isEmpty() && !isDate(end)) {
                    throw RefusedException.invalid(field.id()
                            + " takes a year, a month or a day, such as 2024-05-17, or a range such as 2020..2024-05.");
                }
            }
            if (from.compareTo(to + "~") > 0) {
                throw RefusedException.invalid("The range of " + field.id() + " ends before it starts. Swap its ends.");
            }
        }

        /** Sorts after every day within the range. */
        String end() {
            return to + "~";
        }

        @Override
        public Predicate<String> test() {
            return day -> day.compareTo(from) >= 0 && day.compareTo(end()) < 0;
        }

        private static boolean isDate(String text) {
            try {
                return text.matches("\\d{4}(-\\d\\d){0,2}")
                        && LocalDate.parse((text + "-01-01").substring(0, 10)).getYear() > 0;
            } catch (DateTimeException e) {
                return false;
            }
        }
    }
}
