package org.openibrd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.testing.Ibrd;
import org.openibrd.testing.ThreeSites;

/** The look-up client, given one address, while each of three real processes in turn is frozen and killed. */
class LookupFailoverTest {
    private static final int CALLS_A_FAULT = 170;
    private static final int CALLS_BEFORE_THE_FAULT = 10;

    @FunctionalInterface
    private interface Fault {
        void strike() throws Exception;
    }

    @TempDir
    Path folder;

    @Test
    void everyOneOfAThousandCallsIsAnswered() throws Exception {
        List<Ibrd.Result> results = new ArrayList<>();
        try (ThreeSites sites = ThreeSites.start(folder);
                ExecutorService desks = Executors.newFixedThreadPool(8)) {
            lookup(sites).ok();
            for (String site : ThreeSites.NAMES) {
                results.addAll(callsDuring(() -> sites.freeze(site), sites, desks));
                sites.thaw(site);
            }
            results.addAll(callsDuring(() -> sites.kill("north"), sites, desks));
            results.addAll(callsDuring(() -> sites.kill("east"), sites, desks));
            sites.restart("north");
            results.addAll(callsDuring(() -> sites.kill("south"), sites, desks));
        }
        assertThat(results)
                .hasSizeGreaterThan(1_000)
                .allSatisfy(result -> assertThat(result.ok()).contains("Ben Marsh"));
    }

    /** The fault strikes while calls are under way. */
    private List<Ibrd.Result> callsDuring(Fault fault, ThreeSites sites, ExecutorService desks) throws Exception {
        List<Future<Ibrd.Result>> calls = new ArrayList<>();
        for (int i = 0; i < CALLS_A_FAULT; i++) {
            calls.add(desks.submit(() -> lookup(sites)));
        }
        calls.get(CALLS_BEFORE_THE_FAULT).get();
        fault.strike();
        List<Ibrd.Result> results = new ArrayList<>();
        for (Future<Ibrd.Result> call : calls) {
            results.add(call.get());
        }
        return results;
    }

    private Ibrd.Result lookup(ThreeSites sites) {
        Map<String, String> environment = Map.of("IBRD_TOKEN", sites.token(), "XDG_CACHE_HOME", folder.toString());
        return Ibrd.in(environment, new byte[0], "lookup", ThreeSites.ID, "--url", sites.url("north"));
    }
}
