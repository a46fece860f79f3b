package org.openibrd.upload;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.openibrd.registry.Field;

/**
 * What a person should look at first, in a size that fits a page. The report has the rest.
 *
 * @param failures the first refused records
 * @param erased for each field, how many records lose its stored value
 * @param erasures the first of those values
 * @param notes how the file was read, and its first warnings about columns
 * @param findings new owners, held-back rows, kept values and warnings
 */
public record UploadSummary(
        List<Failure> failures,
        Map<String, Integer> erased,
        List<Erasure> erasures,
        List<String> notes,
        FindingLists findings) {
    public static final UploadSummary NONE =
            new UploadSummary(List.of(), Map.of(), List.of(), List.of(), FindingLists.NONE);

    private static final int KEPT = 100;

    /** A summary that release 1.0.0 stored has no findings. */
    public UploadSummary {
        findings = Objects.requireNonNullElse(findings, FindingLists.NONE);
    }

    public record Failure(String hexId, String place, List<String> causes) {}

    public record Erasure(String hexId, String field, String value) {}

    /** Gathers them as an upload goes. */
    public static final class Gatherer implements UploadListener {
        private final List<Failure> failures = new ArrayList<>();
        private final Map<Field, Integer> erased = new EnumMap<>(Field.class);
        private final List<Erasure> erasures = new ArrayList<>();
        private final Set<String> notes = new LinkedHashSet<>();
        private final FindingLists.Gatherer findings = new FindingLists.Gatherer();

        @Override
        public void checked(int records, List<String> onTheFile) {
            onTheFile.forEach(this::note);
        }

        @Override
        public void decided(Outcome outcome) {
            if (outcome.fate() == Outcome.Fate.FAILED && failures.size() < KEPT) {
                failures.add(
                        new Failure(ReportLines.id(outcome.row()), outcome.row().place(), ReportLines.causes(outcome)));
            }
            findings.add(outcome);
            outcome.erased().forEach((field, value) -> {
                erased.merge(field, 1, Integer::sum);
                if (erasures.size() < KEPT) {
                    erasures.add(new Erasure(ReportLines.id(outcome.row()), field.id(), value));
                }
            });
            outcome.row().rowProblems().stream()
                    .filter(rowProblem -> !rowProblem.isError())
                    // The note on the file names all the ignored columns at once.
                    .filter(rowProblem -> !rowProblem.reason().key().equals("reason.unknownField"))
                    .forEach(rowProblem -> note(rowProblem.text()));
        }

        public UploadSummary summary() {
            Map<String, Integer> counts = new LinkedHashMap<>();
            erased.forEach((field, count) -> counts.put(field.id(), count));
            return new UploadSummary(
                    List.copyOf(failures), counts, List.copyOf(erasures), List.copyOf(notes), findings.lists());
        }

        private void note(String text) {
            if (notes.size() < KEPT) {
                notes.add(text);
            }
        }
    }
}
