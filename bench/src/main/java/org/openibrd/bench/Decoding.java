package org.openibrd.bench;

import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** A short run of {@link DecodeBenchmark}. */
final class Decoding {
    private Decoding() {}

    static void measure(Scores scores) throws RunnerException {
        for (RunResult result : new Runner(new OptionsBuilder()
                        .include(DecodeBenchmark.class.getSimpleName())
                        .forks(1)
                        .warmupIterations(2)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(2)
                        .measurementTime(TimeValue.seconds(1))
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run()) {
            scores.figure(
                    "Decoding on one thread, " + result.getPrimaryResult().getLabel(),
                    result.getPrimaryResult().getScore(),
                    "a second");
        }
    }
}
