package org.openibrd.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.db.Database;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.Ledger;
import org.openibrd.registry.Access;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Registrations;
import org.openibrd.text.RefusedException;

/** Finds registrations by any of their fields (D.001 8.2), within the rights of whoever asks. Each search is logged. */
public final class Searches {
    public static final int USUAL_PAGE = 50;
    public static final int LARGEST_PAGE = 2_000;

    public static final String INCOMPLETE =
            "This site is rebuilding its search index after an upgrade, so this search may "
                    + "have missed records. Try again in a few minutes, or use another site. Look-ups by hex ID are complete.";

    /**
     * One page of the matches, and how many there are in all. Pages are numbered from 1.
     *
     * @param incomplete true if there may be more matches, for the reason in {@link #INCOMPLETE}
     */
    public record Results(long total, int page, int size, List<Registration> records, boolean incomplete) {
        public long lastPage() {
            return Math.max(1, Math.ceilDiv(total, size));
        }
    }

    private final SearchRows rows;
    private final Ledger ledger;
    private final Readiness readiness;
    private final Journal journal;

    public Searches(Database database, Ledger ledger, Readiness readiness, Journal journal) {
        this.rows = new SearchRows(database);
        this.ledger = ledger;
        this.readiness = readiness;
        this.journal = journal;
    }

    /** True while every search is refused. */
    public boolean isPreparing() {
        return readiness.isPreparing();
    }

    public Results page(Actor actor, Criteria criteria, int page, int size) {
        if (page < 1 || size < 1 || size > LARGEST_PAGE) {
            throw RefusedException.invalid(
                    "page counts from 1, and size is from 1 to " + LARGEST_PAGE + ". For more, export the results.");
        }
        QueryLog log = QueryLog.start(journal, actor);
        boolean incomplete = check(actor, criteria);
        Clause where = SearchSql.of(rows, actor).where(criteria.all);
        long skipped = (page - 1L) * size;
        List<Registration> records = new ArrayList<>();
        long total;
        if (criteria.withoutColumn().isEmpty()) {
            String order = SearchSql.orderBy(criteria) + " LIMIT " + size + " OFFSET " + skipped;
            long[] ids;
            if (skipped == 0 && criteria.all.stream().anyMatch(SearchSql::seeksNames)) {
                SearchRows.Counted counted = rows.idsAndCount(where, order);
                ids = counted.ids().stream().mapToLong(Long::longValue).toArray();
                total = counted.total();
            } else {
                ids = rows.ids(where, order);
                total = skipped == 0 && ids.length < size ? ids.length : rows.count(where);
            }
            rows.read(ids).forEachOrdered(records::add);
        } else {
            AtomicLong seen = new AtomicLong();
            matches(where, criteria).forEachOrdered(match -> {
                if (seen.getAndIncrement() >= skipped && records.size() < size) {
                    records.add(match);
                }
            });
            total = seen.get();
        }
        log.add("search", criteria.asked(), records.size());
        return new Results(
                total,
                page,
                size,
                records.stream().map(record -> Access.view(actor, record)).toList(),
                incomplete);
    }

    /**
     * What nearly matches the {@code q} of a search that gave these results, the likeliest first. None are sought after
     * the first page, or beside more matches than a page usually holds.
     */
    public List<Similar> similar(Actor actor, Criteria criteria, Results results) {
        Optional<Criterion.Anything> oneBox = criteria.oneBox();
        if (oneBox.isEmpty() || results.page() > 1 || results.total() > USUAL_PAGE) {
            return List.of();
        }
        QueryLog log = QueryLog.start(journal, actor);
        check(actor, criteria);
        SearchSql sql = SearchSql.of(rows, actor);
        List<Criterion> others = new ArrayList<>(criteria.all);
        others.remove(oneBox.get());
        Set<Long> matches = results.total() == 0
                ? Set.of()
                : Arrays.stream(rows.ids(sql.where(criteria.all), "")).boxed().collect(Collectors.toSet());
        List<Similar> similar = new SimilarSearch(rows, sql, sql.where(others), withoutColumn(criteria))
                .find(new Typed(oneBox.get().typed()), matches);
        if (!similar.isEmpty()) {
            log.add("similar records", criteria.asked(), similar.size());
        }
        return similar.stream()
                .map(guess -> new Similar(Access.view(actor, guess.registration()), guess.reason()))
                .toList();
    }

    /** Every match, in order and in bounded memory. Closing the stream logs how many were taken. */
    public Stream<Registration> export(Actor actor, Criteria criteria) {
        QueryLog log = QueryLog.start(journal, actor);
        // A file has no place for a warning.
        if (check(actor, criteria)) {
            throw RefusedException.unavailable("This site is rebuilding its search index after an upgrade, so the file "
                    + "could lack records. Try again in a few minutes, or use another site.");
        }
        AtomicInteger taken = new AtomicInteger();
        return matches(SearchSql.of(rows, actor).where(criteria.all), criteria)
                .map(match -> {
                    taken.incrementAndGet();
                    return Access.view(actor, match);
                })
                .onClose(() -> log.add("search export", criteria.asked(), taken.get()));
    }

    /** Each of these results with the other registrations of its beacon beside it. */
    public List<Dossier> withRivals(Actor actor, Results results) {
        List<String> contested = rows.withSeveralRegistrations(results.records().stream()
                .map(record -> Registrations.prefix(record.hexId()))
                .collect(Collectors.toSet()));
        Map<String, List<Registration>> byPrefix = contested.isEmpty()
                ? Map.of()
                : rows.withoutLeftovers(ledger.startingWith(Registrations.TYPE, contested)).stream()
                        .collect(Collectors.groupingBy(found -> Registrations.prefix(found.hexId())));
        return results.records().stream()
                .map(record -> new Dossier(
                        record,
                        Dossier.of(
                                        record.hexId(),
                                        byPrefix.getOrDefault(Registrations.prefix(record.hexId()), List.of()))
                                .stream()
                                .flatMap(dossier -> dossier.all().stream())
                                .filter(other -> !other.key().equals(record.key()))
                                .map(other -> Access.view(actor, other))
                                .toList()))
                .toList();
    }

    /** Refuses a search that cannot be made. True if it can, but may be {@link #INCOMPLETE}. */
    private boolean check(Actor actor, Criteria criteria) {
        criteria.requireVisibleTo(actor);
        return readiness.requireRows() == Readiness.Stage.REBUILDING && criteria.dependsOnSpelling();
    }

    private Stream<Registration> matches(Clause where, Criteria criteria) {
        return rows.read(rows.ids(where, SearchSql.orderBy(criteria))).filter(withoutColumn(criteria));
    }

    private static Predicate<Registration> withoutColumn(Criteria criteria) {
        Predicate<Registration> all = match -> true;
        for (Criterion.OnField criterion : criteria.withoutColumn()) {
            Field field = criterion.field();
            Predicate<String> test = criterion.test();
            all = all.and(match -> match.has(field) && test.test(SearchColumn.fold(field, match.get(field))));
        }
        return all;
    }
}
