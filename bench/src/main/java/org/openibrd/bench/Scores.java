package org.openibrd.bench;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import org.openibrd.bench.Score.Target;

/** The figures of one database. Each is printed as soon as it is known, and kept by its name for the summary. */
final class Scores {
    private static final long START = System.nanoTime();
    private static final AtomicReference<Steal> LAST = new AtomicReference<>(Steal.now());

    private final String database;
    private final Map<String, List<Score>> runs = new LinkedHashMap<>();
    private final Map<String, Long> faults = new LinkedHashMap<>();

    Scores(String database) {
        this.database = database;
    }

    void atLeast(String work, double target, double measured, double baseline, String unit) {
        add(work, new Score(measured, OptionalDouble.of(baseline), unit, Target.atLeast(target)));
    }

    void atMost(String work, double target, double measured, double baseline, String unit) {
        add(work, new Score(measured, OptionalDouble.of(baseline), unit, Target.atMost(target)));
    }

    void atMost(String work, double limit, double measured, String unit) {
        add(work, new Score(measured, OptionalDouble.empty(), unit, Target.atMost(limit)));
    }

    void figure(String work, double measured, String unit) {
        add(work, new Score(measured, OptionalDouble.empty(), unit, Target.NONE));
    }

    /** Faults are added up over the runs, since a median would hide them. */
    void none(String work, long count) {
        faults.merge(work, count, Long::sum);
        if (count > 0) {
            note(describe(work, count));
        }
    }

    void note(String text) {
        long seconds = (long) Timings.secondsSince(START);
        Steal now = Steal.now();
        long stolen = now.percentSince(LAST.getAndSet(now));
        String doubt = stolen >= 5 ? " [the host took " + stolen + "% of the CPU]" : "";
        System.out.printf("%2d:%02d  %-10s  %s%s%n", seconds / 60, seconds % 60, database, text, doubt);
    }

    void summarise() {
        runs.forEach((work, scores) -> System.out.printf("%-10s  %s: %s%n", database, work, Score.describe(scores)));
        faults.forEach((work, count) -> System.out.printf("%-10s  %s%n", database, describe(work, count)));
    }

    private void add(String work, Score score) {
        runs.computeIfAbsent(work, first -> new ArrayList<>()).add(score);
        note(work + ": " + Score.describe(List.of(score)));
    }

    private static String describe(String work, long faults) {
        return "%s: %,d (none allowed): %s".formatted(work, faults, faults == 0 ? "met" : "MISSED");
    }
}
