package org.openibrd.bench;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;

/** One figure of one run. If it has a baseline, its target is for the ratio of the two. */
record Score(double measured, OptionalDouble baseline, String unit, Target target) {
    record Target(String text, DoublePredicate met) {
        static final Target NONE = new Target("", value -> true);

        static Target atLeast(double limit) {
            return new Target("at least " + figure(limit), value -> value >= limit);
        }

        static Target atMost(double limit) {
            return new Target("at most " + figure(limit), value -> value <= limit);
        }

        String verdict(double value) {
            return text.isEmpty() ? "" : " (%s): %s".formatted(text, met.test(value) ? "met" : "MISSED");
        }
    }

    /** Each run has its own baseline, so the ratio is the median of the runs' ratios. */
    static String describe(List<Score> runs) {
        Score any = runs.getFirst();
        double[] results = sorted(runs, Score::result);
        String text = figure(median(sorted(runs, Score::measured)));
        if (any.baseline.isPresent()) {
            double baseline = median(sorted(runs, run -> run.baseline.orElseThrow()));
            text += " against %s %s = %s".formatted(figure(baseline), any.unit, any.show(median(results)));
        } else {
            text += " " + any.unit;
        }
        if (runs.size() > 1) {
            text += " [%s to %s in %d runs]"
                    .formatted(any.show(results[0]), any.show(results[results.length - 1]), results.length);
        }
        return text + any.target.verdict(median(results));
    }

    private double result() {
        return measured / baseline.orElse(1);
    }

    private String show(double result) {
        return baseline.isPresent() ? "%.3fx".formatted(result) : figure(result);
    }

    private static double[] sorted(List<Score> runs, ToDoubleFunction<Score> part) {
        return runs.stream().mapToDouble(part).sorted().toArray();
    }

    private static double median(double[] sorted) {
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private static String figure(double value) {
        return value >= 100 ? "%,.0f".formatted(value) : "%.2f".formatted(value);
    }
}
