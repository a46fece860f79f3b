package org.openibrd.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Records with long histories against new records. They take turns, so both meet the same load. */
final class ManyEdits {
    private static final int EDITS = 2_400;
    private static final int NEW_RECORDS = 200;
    private static final int LOOK_UPS = 3_000;

    /** The field that the edits change, and its value in each. */
    private enum Edited {
        REMARK("AdditionalData", "Version %d"),
        PHONE("Phone1Num", "+44 7700 90%04d"),
        NAME("OwnerName", "Ann Marsh %d");

        private final String field;
        private final String value;

        Edited(String field, String value) {
            this.field = field;
            this.value = value;
        }
    }

    private ManyEdits() {}

    static void measure(Setup setup, Scores scores) throws Exception {
        int taken = 0;
        for (Edited edited : Edited.values()) {
            measure(setup, edited, taken, scores);
            taken += NEW_RECORDS + 1;
        }
    }

    private static void measure(Setup setup, Edited edited, int taken, Scores scores) throws Exception {
        try (HttpCaller editor = setup.runningMaster().administrator()) {
            List<String> fresh = bySize(editor, setup.workload, taken);
            String old = fresh.remove(fresh.size() / 2);
            for (int number = 0; number < EDITS; number++) {
                edit(editor, old, edited, number, new Timings());
            }
            // Before the new records' edits, after which they are no longer new.
            lookUps(setup.master(), old, fresh, edited, scores);
            Timings ofOld = new Timings();
            Timings ofFresh = new Timings();
            for (int number = 0; number < NEW_RECORDS; number++) {
                edit(editor, old, edited, EDITS + number, ofOld);
                edit(editor, fresh.get(number), edited, EDITS + number, ofFresh);
            }
            report(scores, "An edit", edited, ofOld, ofFresh);
        }
    }

    private static void lookUps(BenchSite site, String old, List<String> fresh, Edited edited, Scores scores)
            throws IOException {
        Timings ofOld = new Timings();
        Timings ofFresh = new Timings();
        try (HttpCaller caller = site.rescuer()) {
            for (int number = -LOOK_UPS; number < LOOK_UPS; number++) {
                lookUp(caller, old, number < 0 ? new Timings() : ofOld);
                lookUp(caller, fresh.get(Math.floorMod(number, NEW_RECORDS)), number < 0 ? new Timings() : ofFresh);
            }
        }
        report(scores, "A look-up", edited, ofOld, ofFresh);
    }

    /** Addresses of records, so ordered that the middle one is of typical size. The edit row takes other records. */
    private static List<String> bySize(HttpCaller caller, Workload workload, int taken) throws IOException {
        Map<String, Integer> sizes = new HashMap<>();
        for (int number = 0; number <= NEW_RECORDS; number++) {
            String path = Workload.path(workload.spread(workload.count() - 1 - taken - number));
            sizes.put(path, caller.get(path).expect(200).body().length);
        }
        List<String> paths = new ArrayList<>(sizes.keySet());
        paths.sort(Comparator.comparing(path -> sizes.getOrDefault(path, 0)));
        return paths;
    }

    private static void edit(HttpCaller caller, String path, Edited edited, int number, Timings timings)
            throws IOException {
        long start = System.nanoTime();
        caller.send("PATCH", path + "?owner=same", Map.of(edited.field, edited.value.formatted(number)))
                .answer()
                .expect(200);
        timings.addSince(start);
    }

    private static void lookUp(HttpCaller caller, String path, Timings timings) throws IOException {
        long start = System.nanoTime();
        caller.get(path).expect(200);
        timings.addSince(start);
    }

    private static void report(Scores scores, String work, Edited edited, Timings old, Timings fresh) {
        scores.atMost(
                "%s of a record whose %s was edited %,d times, against a new record"
                        .formatted(work, edited.field, EDITS),
                1.1,
                1e3 * old.medianMillis(),
                1e3 * fresh.medianMillis(),
                "us");
    }
}
