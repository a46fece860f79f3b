package org.openibrd.bench;

import java.util.concurrent.atomic.AtomicReference;

/** Prints each figure as soon as it is known. */
record Scores(String database) {
    private static final long START = System.nanoTime();
    private static final AtomicReference<Steal> LAST = new AtomicReference<>(Steal.now());

    void atLeast(String work, double target, double measured, double baseline, String unit) {
        compare(work, measured, baseline, unit, "at least " + target, measured / baseline >= target);
    }

    void atMost(String work, double target, double measured, double baseline, String unit) {
        compare(work, measured, baseline, unit, "at most " + target, measured / baseline <= target);
    }

    void none(String work, long errors) {
        note("%s: %,d (none allowed): %s".formatted(work, errors, verdict(errors == 0)));
    }

    void note(String text) {
        long seconds = (long) Timings.secondsSince(START);
        Steal now = Steal.now();
        long stolen = now.percentSince(LAST.getAndSet(now));
        String doubt = stolen >= 5 ? " [the host took " + stolen + "% of the CPU]" : "";
        System.out.printf("%2d:%02d  %-10s  %s%s%n", seconds / 60, seconds % 60, database, text, doubt);
    }

    private void compare(String work, double measured, double baseline, String unit, String target, boolean met) {
        note("%s: %s against %s %s = %.3fx (%s): %s"
                .formatted(work, figure(measured), figure(baseline), unit, measured / baseline, target, verdict(met)));
    }

    private static String figure(double value) {
        return value >= 100 ? "%,.0f".formatted(value) : "%.2f".formatted(value);
    }

    private static String verdict(boolean met) {
        return met ? "met" : "MISSED";
    }
}
