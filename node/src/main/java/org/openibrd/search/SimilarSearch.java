package org.openibrd.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;

/**
 * Finds what nearly matches the text of the one box: names with a mistake or two, and a US aircraft by its other identity.
 *
 * @param scope the search's other conditions, and the limits of whoever asks
 * @param wanted the rest of those conditions, which only a registration can answer
 */
record SimilarSearch(SearchRows rows, SearchSql sql, Clause scope, Predicate<Registration> wanted) {
    static final int MOST = 20;

    private static final int MOST_MISTAKES = 2;
    /** Of each column. Reading stops here, so a slip in a common name costs no more than one in a rare name. */
    private static final int MOST_RANKED = 200;
    /** With this many near names, no names with two mistakes in one word are sought. */
    private static final int FEW = 5;
    /** Of each query, however many keys the index offers. */
    private static final int MOST_READ = 2_000;
    /** More than the tail ever holds, except during an upgrade. */
    private static final int MOST_OF_TAIL = 2 * Tail.RUN;

    /** The typed words, as they are sought in one column. */
    private record Name(NameColumn column, List<Misspelling> words) {
        int mistakes(String key) {
            List<String> stored = NameKey.words(key);
            return words.stream().mapToInt(word -> word.mistakes(stored)).sum();
        }
    }

    /** @param length of the first spelling: of two names that are as near, the shorter has less that was not typed */
    private record Candidate(long id, Name name, int mistakes, int length) {}

    /** The likeliest first, without the rows that match outright. */
    List<Similar> find(Typed typed, Set<Long> matches) {
        if (Typed.hasWildcard(typed.text()) || typed.email().isPresent()) {
            return List.of();
        }
        Set<Long> seen = new HashSet<>(matches);
        List<Similar> similar = new ArrayList<>();
        for (String identifier : typed.identifiers()) {
            for (Field field : List.of(Field.REGISTRATION_NUMBER, Field.ADDRESS24)) {
                UsAircraft.counterpart(field, identifier).ifPresent(other -> similar.addAll(aircraft(other, seen)));
            }
        }
        List<Name> names = names(typed);
        List<Candidate> candidates = candidates(names, 1, seen);
        if (candidates.size() < FEW && matches.isEmpty()) {
            List<Name> longNames = names.stream()
                    .filter(name -> name.words.stream().anyMatch(word -> word.allowed() > 1))
                    .toList();
            candidates.addAll(candidates(longNames, MOST_MISTAKES, seen));
        }
        long[] ids =
                candidates.stream().mapToLong(Candidate::id).filter(seen::add).toArray();
        for (int from = 0; from < ids.length && similar.size() < MOST; from += MOST) {
            rows.read(Arrays.copyOfRange(ids, from, Math.min(ids.length, from + MOST)))
                    .filter(wanted)
                    .forEachOrdered(found -> explain(names, found).ifPresent(similar::add));
        }
        return similar.stream().limit(MOST).toList();
    }

    private List<Similar> aircraft(UsAircraft.Counterpart other, Set<Long> seen) {
        Clause where = sql.where(List.of(new Criterion.Term(other.field(), other.value())));
        long[] ids = rows.ids(where.and(scope), " ORDER BY hex_id LIMIT " + MOST_RANKED);
        return rows.read(Arrays.stream(ids).filter(seen::add).toArray())
                .filter(wanted)
                .map(found -> new Similar(found, other.reason()))
                .toList();
    }

    private List<Name> names(Typed typed) {
        List<Name> names = new ArrayList<>();
        for (NameColumn column : NameColumn.visibleTo(sql.actor())) {
            List<String> words = typed.withoutPrefix(column).orElse(typed).words();
            if (words.size() <= NameSql.MOST_WORDS && words.stream().allMatch(Typed::isPlainWord)) {
                Name name = new Name(column, words.stream().map(Misspelling::of).toList());
                if (name.words.stream().anyMatch(word -> word.allowed() > 0)) {
                    names.add(name);
                }
            }
        }
        return names;
    }

    /** @param mistakes the most that are sought in each word */
    private List<Candidate> candidates(List<Name> names, int mistakes, Set<Long> seen) {
        List<Candidate> candidates = new ArrayList<>();
        Map<List<Misspelling>, WordQuery> queries = new HashMap<>();
        for (Name name : names) {
            WordQuery query = queries.computeIfAbsent(
                    name.words,
                    words -> WordQuery.all(words.stream()
                            .map(word -> word.query(sql.vocabulary(), mistakes))
                            .toList()));
            if (!query.equals(WordQuery.nothing()) && !query.equals(WordQuery.everything())) {
                candidates.addAll(near(name, new WordIndex(sql.dialect()).joined(name.column, query), MOST_READ, seen));
            }
            // This finds the names with any number of mistakes at once.
            if (mistakes == 1) {
                sql.tail().ifPresent(tail -> candidates.addAll(near(name, withKey(name, tail), MOST_OF_TAIL, seen)));
            }
        }
        candidates.sort(Comparator.comparingInt(Candidate::mistakes)
                .thenComparing(candidate -> candidate.name.column == NameColumn.CONTACTS)
                .thenComparingInt(Candidate::length)
                .thenComparingLong(Candidate::id));
        return candidates;
    }

    private static Clause withKey(Name name, Clause rows) {
        return rows.within("search_row WHERE " + name.column.key + " IS NOT NULL AND ", "");
    }

    private List<Candidate> near(Name name, Clause from, int mostRead, Set<Long> seen) {
        return rows.keys(
                name.column,
                from.and(scope),
                keys -> keys.limit(mostRead)
                        .filter(row -> !seen.contains(row.id()))
                        .map(row ->
                                new Candidate(row.id(), name, name.mistakes(row.key()), NameKey.firstLength(row.key())))
                        .filter(candidate -> candidate.mistakes <= MOST_MISTAKES)
                        .limit(MOST_RANKED)
                        .toList());
    }

    /** By the nearest of its names. Empty if the words are spread over the names of two contacts. */
    private static Optional<Similar> explain(List<Name> names, Registration found) {
        record Nearness(NameColumn column, String stored, int mistakes) {}
        return names.stream()
                .flatMap(name -> name.column.names(found).stream()
                        .map(stored -> new Nearness(name.column, stored, name.mistakes(NameKey.of(List.of(stored))))))
                .filter(near -> near.mistakes <= MOST_MISTAKES)
                .min(Comparator.comparingInt(Nearness::mistakes))
                .map(near -> new Similar(found, reason(near.column, near.stored, near.mistakes)));
    }

    private static String reason(NameColumn column, String stored, int mistakes) {
        String whose = switch (column) {
            case VESSEL -> "The vessel's name";
            case OWNER -> "The owner's name";
            case USES -> "The vessel or aircraft of a further use";
            case CONTACTS -> "A contact's name";
        };
        String difference = switch (mistakes) {
            case 0 -> "has some of the words that were typed";
            case 1 -> "differs from what was typed in one place";
            default -> "differs from what was typed in two places";
        };
        return whose + ", " + stored + ", " + difference + ".";
    }
}
