package org.openibrd.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** How much of a virtual machine's CPU time its host kept for others. It widens every figure, latencies most. */
record Steal(long stolen, long all) {
    private static final Path COUNTERS = Path.of("/proc/stat");

    /** All zero, except on Linux. */
    static Steal now() {
        try (Stream<String> lines = Files.lines(COUNTERS)) {
            long[] ticks = Stream.of(lines.findFirst().orElseThrow().split(" +", -1))
                    .skip(1)
                    .limit(8)
                    .mapToLong(Long::parseLong)
                    .toArray();
            return new Steal(ticks[7], LongStream.of(ticks).sum());
        } catch (IOException notLinux) {
            return new Steal(0, 0);
        }
    }

    long percentSince(Steal before) {
        return 100 * (stolen - before.stolen) / Math.max(1, all - before.all);
    }
}
