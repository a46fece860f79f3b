package org.openibrd.bench;

/** Prints each figure as soon as it is known. */
record Scores(String database) {
    private static final long START = System.nanoTime();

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
        System.out.printf("%2d:%02d  %-10s  %s%n", seconds / 60, seconds % 60, database, text);
    }

    private void compare(String work, double measured, double baseline, String unit, String target, boolean met) {
        note("%s: %s against %s %s = %.2fx (%s): %s"
                .formatted(work, figure(measured), figure(baseline), unit, measured / baseline, target, verdict(met)));
    }

    private static String figure(double value) {
        return value >= 100 ? "%,.0f".formatted(value) : "%.2f".formatted(value);
    }

    private static String verdict(boolean met) {
        return met ? "met" : "MISSED";
    }
}
