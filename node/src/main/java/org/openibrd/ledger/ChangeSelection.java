package org.openibrd.ledger;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/**
 * The changes of one author, one upload or one site, or forged changes. Except for the last, every site that holds the
 * same changes selects the same ones.
 */
public sealed interface ChangeSelection {
    /** An object, and whether it may have a selected change. */
    record Candidate(Ref object, boolean touched) {}

    boolean includes(Change change);

    /** Who and when, for a log. */
    String describe();

    /** The changes that someone made from one moment until just before another. */
    record ByAuthor(String who, Instant since, Optional<Instant> until) implements ChangeSelection {
        @Override
        public boolean includes(Change change) {
            return change.author().who().equals(who)
                    && !change.at().isBefore(since)
                    && until.map(change.at()::isBefore).orElse(true);
        }

        @Override
        public String describe() {
            return "user " + who + " since " + since
                    + until.map(end -> " until " + end).orElse("");
        }
    }

    record ByUpload(String id) implements ChangeSelection {
        @Override
        public boolean includes(Change change) {
            return change.author().upload().equals(id);
        }

        @Override
        public String describe() {
            return "upload " + id;
        }
    }

    /**
     * What a site made from a moment on. Whoever holds a site holds its clock, so once one change of an origin is
     * selected, so are all that follow it, whatever time they give.
     *
     * @param firstNumbers for each of the site's origins, the number of its first change at or after that moment
     */
    record BySite(String site, Instant since, Map<String, Long> firstNumbers) implements ChangeSelection {
        public static BySite read(Handle handle, String site, Instant since) {
            return new BySite(
                    site,
                    since,
                    handle
                            .select("""
                                    SELECT origin, min(number) FROM ledger_change
                                    WHERE origin > ? AND origin < ? AND made_at >= ? GROUP BY origin""", site + "~", site + "~" + ObjectTable.END, since.toEpochMilli())
                            .map((row, context) -> Map.entry(row.getString(1), row.getLong(2)))
                            .list()
                            .stream()
                            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
        }

        @Override
        public boolean includes(Change change) {
            return change.number() >= firstNumbers.getOrDefault(change.origin(), Long.MAX_VALUE)
                    || (change.timestamp().site().equals(site) && !change.at().isBefore(since));
        }

        @Override
        public String describe() {
            return "site " + site + " since " + since;
        }
    }

    /**
     * What this site can tell was not made by the site that it names. The time that a forged change gives means nothing.
     *
     * @param siteType the type of the objects that are sites
     * @param returned the ids of the {@link ReturnedChanges} that arrived from that moment on
     * @param sites every site that there has ever been
     */
    record Forged(String siteType, Instant since, Set<Long> returned, Set<String> sites) implements ChangeSelection {
        public static Forged read(Handle handle, String siteType, Instant since) {
            return new Forged(
                    siteType,
                    since,
                    ReturnedChanges.since(handle, since),
                    handle.select("SELECT key FROM ledger_object WHERE type = ?", siteType)
                            .mapTo(String.class)
                            .set());
        }

        @Override
        public boolean includes(Change change) {
            return returned.contains(change.id())
                    || !sites.contains(change.timestamp().site());
        }

        @Override
        public String describe() {
            return "forged since " + since;
        }
    }

    /**
     * The next objects in the order of type and key. The database only rules objects out, so that few histories are
     * read: {@link #includes} decides.
     */
    default List<Candidate> candidates(Handle handle, Ref after, int limit) {
        record Condition(String sql, Map<String, Object> arguments) {}
        Condition condition = switch (this) {
            case ByAuthor author ->
                new Condition(
                        "c.who = :who AND c.made_at >= :since",
                        Map.of("who", author.who(), "since", author.since().toEpochMilli()));
            case ByUpload upload -> new Condition("c.address LIKE :mark", Map.of("mark", "%" + upload.id() + "%"));
            case BySite site ->
                new Condition(
                        "(c.stamp_site = :site AND c.made_at >= :since) OR "
                                + "(c.origin > :origins AND c.origin < :end AND c.number >= :first)",
                        Map.of(
                                "site", site.site(),
                                "since", site.since().toEpochMilli(),
                                "origins", site.site() + "~",
                                "end", site.site() + "~" + ObjectTable.END,
                                "first", site.firstNumbers().values().stream().reduce(Long.MAX_VALUE, Math::min)));
            case Forged forged ->
                new Condition(
                        "EXISTS (SELECT 1 FROM ledger_returned r WHERE r.change_id = c.id) OR NOT EXISTS "
                                + "(SELECT 1 FROM ledger_object s WHERE s.type = :sites AND s.key = c.stamp_site)",
                        Map.of("sites", forged.siteType()));
        };
        return handle.createQuery("""
                        SELECT o.type, o.key, (SELECT count(*) FROM ledger_change c WHERE c.object_id = o.id AND (%s))
                        FROM ledger_object o WHERE (o.type, o.key) > (:type, :key)
                        ORDER BY o.type, o.key LIMIT :limit""".formatted(condition.sql()))
                .bindMap(condition.arguments())
                .bind("type", after.type())
                .bind("key", after.key())
                .bind("limit", limit)
                .map((row, context) -> new Candidate(new Ref(row.getString(1), row.getString(2)), row.getLong(3) > 0))
                .list();
    }
}
