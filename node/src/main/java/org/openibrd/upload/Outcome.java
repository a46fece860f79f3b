package org.openibrd.upload;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.Finding;
import org.openibrd.registry.History;
import org.openibrd.text.Phrase;
import org.openibrd.upload.file.Row;
import org.openibrd.upload.file.RowProblem;

/**
 * What became of one row, or in a dry run what would.
 *
 * @param registration the key of the stored registration that the row was compared with, or ""
 * @param differences what each changed field was and what it becomes, without credentials
 * @param findings a new owner, why the row is held back, the stored values that are kept, and doubts
 */
public record Outcome(
        Row row,
        Target target,
        Fate fate,
        List<FieldProblem> problems,
        List<RowProblem> rowProblems,
        String registration,
        List<History.Difference> differences,
        List<Finding> findings) {

    public enum Target {
        NEW,
        EXISTING,
        /** The ID is wrong or is not the sender's to ask about, so it was not looked up. */
        UNKNOWN
    }

    public enum Fate {
        CREATED,
        /** Also when the beacon gets a new owner, and so a new registration. */
        CHANGED,
        UNCHANGED,
        /** The row is valid, but names a former owner or an erased person. */
        HELD_BACK,
        FAILED
    }

    /** Why the row was refused. The way it was written comes first, as it may explain the rest. */
    public List<Phrase> reasons() {
        return Stream.concat(
                        rowProblems.stream().filter(RowProblem::isError).map(RowProblem::reason),
                        problems.stream()
                                .filter(FieldProblem::isError)
                                .map(problem -> Phrase.of(
                                        "reason.field", problem.field().id(), problem.phrase())))
                .toList();
    }

    /** The stored values that the row leaves out. A former owner's are not erased: they stay in the closed registration. */
    public Map<Field, String> erased() {
        if (differences.isEmpty()) {
            return Map.of();
        }
        Map<Field, String> erased = new EnumMap<>(Field.class);
        if (findings.stream().noneMatch(finding -> finding.reason().kind() == Finding.Kind.NEW_OWNER)) {
            differences.stream()
                    .filter(difference -> difference.after().isEmpty())
                    .forEach(difference -> erased.put(difference.field(), difference.before()));
        }
        return erased;
    }
}
