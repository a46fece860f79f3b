package org.openibrd.upload;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.Finding;
import org.openibrd.registry.Section;
import org.openibrd.text.Language;
import org.openibrd.text.PlainText;

/** An upload's new owners, held-back rows, kept values and warnings. The report has them all, and these have the first. */
public record FindingLists(Listing newOwners, Listing heldBack, Listing kept, Listing warnings) {
    public static final FindingLists NONE = new Gatherer().lists();

    static final int MOST_LISTED = 1_000;

    public record Listing(int total, List<Entry> first) {}

    /**
     * One finding.
     *
     * @param row the record's number in the file, from 1
     * @param reason a fixed name for scripts, such as "former-owner"
     * @param sent the file's value, or "" for a credential
     */
    public record Entry(
            String hexId, String field, int row, String place, String reason, String message, String sent) {}

    /** By their names in JSON. */
    public Map<String, Listing> byName() {
        Map<String, Listing> lists = new LinkedHashMap<>();
        lists.put("newOwners", newOwners);
        lists.put("heldBack", heldBack);
        lists.put("kept", kept);
        lists.put("warnings", warnings);
        return lists;
    }

    static final class Gatherer {
        private final Map<Finding.Kind, List<Entry>> entries = new EnumMap<>(Finding.Kind.class);
        private final Map<Finding.Kind, Integer> totals = new EnumMap<>(Finding.Kind.class);

        void add(Outcome outcome) {
            for (Finding finding : outcome.findings()) {
                Finding.Reason reason = finding.reason();
                if (count(reason.kind())) {
                    list(reason.kind(), outcome, finding.field(), reason, reason.text());
                }
            }
            if (outcome.fate() != Outcome.Fate.FAILED) {
                outcome.problems().forEach(problem -> {
                    // Most small boats lack some identifier, and that advice would crowd out the rest. The report has
                    // it.
                    if (problem.rule() != FieldProblem.Rule.IDENTIFIER_ADVISED && count(Finding.Kind.WARNING)) {
                        list(
                                Finding.Kind.WARNING,
                                outcome,
                                problem.field(),
                                problem.rule(),
                                problem.message(Language.EN));
                    }
                });
            }
        }

        FindingLists lists() {
            return new FindingLists(
                    listing(Finding.Kind.NEW_OWNER),
                    listing(Finding.Kind.HELD_BACK),
                    listing(Finding.Kind.KEPT),
                    listing(Finding.Kind.WARNING));
        }

        /** True if the list has room for it. */
        private boolean count(Finding.Kind kind) {
            return totals.merge(kind, 1, Integer::sum) <= MOST_LISTED;
        }

        private void list(Finding.Kind kind, Outcome outcome, Field field, Enum<?> reason, String message) {
            entries.computeIfAbsent(kind, first -> new ArrayList<>())
                    .add(new Entry(
                            ReportLines.id(outcome.row()),
                            field.id(),
                            outcome.row().number(),
                            outcome.row().place(),
                            reason.name().toLowerCase(Locale.ROOT).replace('_', '-'),
                            message,
                            field.section() == Section.CREDENTIALS
                                    ? ""
                                    : PlainText.line(outcome.row().get(field).strip(), 255)));
        }

        private Listing listing(Finding.Kind kind) {
            return new Listing(totals.getOrDefault(kind, 0), List.copyOf(entries.getOrDefault(kind, List.of())));
        }
    }
}
