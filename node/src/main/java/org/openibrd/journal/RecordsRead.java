package org.openibrd.journal;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jdbi.v3.core.Handle;
import org.openibrd.db.Inserts;

/**
 * Keeps the table {@code records_read}: the query log's records, summed for each minute and user. A busy hour has millions
 * of lines, and the alarm for bulk reading asks several times a minute. The sums are written in the lines' transaction.
 */
public final class RecordsRead {
    private record Key(long minute, String who) {}

    /** The processes of a site lock the rows in this order, so they cannot deadlock. */
    private static final Comparator<Key> ORDER =
            Comparator.comparingLong(Key::minute).thenComparing(Key::who);

    private static final String ADD = """
            INSERT INTO records_read (minute, who, records) VALUES (?, ?, ?)
            ON CONFLICT (minute, who) DO UPDATE SET records = records_read.records + excluded.records""";

    private RecordsRead() {}

    /** For when the lines leave the log, since the sums name their users too. */
    public static void deleteBefore(Handle transaction, Instant time) {
        transaction.execute("DELETE FROM records_read WHERE minute < ?", minute(time));
    }

    static void add(Handle transaction, List<Entry> entries) {
        Map<Key, Long> sums = new TreeMap<>(ORDER);
        for (Entry entry : entries) {
            if (entry.kind() == Entry.Kind.QUERY) {
                sums.merge(new Key(minute(entry.at()), entry.who()), (long) entry.records(), Long::sum);
            }
        }
        Inserts.each(
                transaction,
                ADD,
                sums.entrySet(),
                sum -> List.of(sum.getKey().minute(), sum.getKey().who(), sum.getValue()));
    }

    static long minute(Instant time) {
        return time.getEpochSecond() / 60;
    }
}
