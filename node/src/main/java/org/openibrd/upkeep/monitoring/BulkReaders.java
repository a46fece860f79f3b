package org.openibrd.upkeep.monitoring;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.openibrd.journal.LogCounts;

/** Finds the users who read more in the last hour than anyone should, or far more than they usually do. */
final class BulkReaders {
    private static final Duration HISTORY = Duration.ofDays(28);

    /** Left out of the history, so that today's theft does not count as usual. */
    private static final Duration RECENT = Duration.ofDays(1);

    private static final int TIMES_USUAL = 5;

    /** Below this part of the limit, no reading is unusual: a few searches must not raise an alarm. */
    private static final int FLOOR_DIVISOR = 10;

    private final LogCounts logs;
    private final long limit;

    /** By the present hour. It adds up four weeks of minutes. */
    private final LoadingCache<Instant, Map<String, Long>> busiestHours;

    BulkReaders(LogCounts logs, long limit) {
        this.logs = logs;
        this.limit = limit;
        this.busiestHours = Caffeine.newBuilder()
                .maximumSize(1)
                .build(hour -> logs.busiestHours(hour.minus(HISTORY), hour.minus(RECENT)));
    }

    List<Vitals.Reader> at(Instant now) {
        return logs
                .readers(now.minus(Duration.ofHours(1)), now.plusSeconds(1), limit / FLOOR_DIVISOR)
                .entrySet()
                .stream()
                .map(read -> new Vitals.Reader(read.getKey(), read.getValue(), usual(read.getKey(), now)))
                .filter(reader -> reader.records() >= limit
                        || reader.usual().stream().anyMatch(usual -> reader.records() > usual * TIMES_USUAL))
                .toList();
    }

    /** Empty at a site where nobody read anything, such as a new one: nothing is usual there yet. */
    private OptionalLong usual(String who, Instant now) {
        Map<String, Long> busiest = busiestHours.get(now.truncatedTo(ChronoUnit.HOURS));
        return busiest.isEmpty() ? OptionalLong.empty() : OptionalLong.of(busiest.getOrDefault(who, 0L));
    }
}
