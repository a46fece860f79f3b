package org.openibrd.upload;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.FieldRules;
import org.openibrd.registry.Finding;
import org.openibrd.text.Language;
import org.openibrd.text.PlainText;
import org.openibrd.upload.file.Row;

/** What the report says of a record: in D.004's words where it has some, and otherwise in the same style. */
final class ReportLines {
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private ReportLines() {}

    /** What starts each record-level line. */
    static String id(Row row) {
        String typed = FieldRules.tidy(Field.HEX_ID, row.get(Field.HEX_ID));
        return typed.isEmpty() ? "[NULL]" : PlainText.line(typed, 64);
    }

    /** The {@link Outcome#reasons} in English. */
    static List<String> causes(Outcome outcome) {
        return outcome.reasons().stream().map(reason -> reason.in(Language.EN)).toList();
    }

    /** The record-level lines, without the hex ID that starts each. */
    static List<String> of(Outcome outcome) {
        List<String> lines = new ArrayList<>();
        if (outcome.target() != Outcome.Target.UNKNOWN) {
            lines.add(
                    outcome.target() == Outcome.Target.NEW
                            ? "NEW: preparing to create new record."
                            : "UPDATE: preparing update for existing record.");
        }
        for (boolean errors : List.of(false, true)) {
            for (FieldProblem problem : outcome.problems()) {
                if (problem.isError() == errors && !isBadData(problem)) {
                    lines.add(of(problem, outcome.row()));
                }
            }
        }
        outcome.rowProblems()
                .forEach(rowProblem ->
                        lines.add((rowProblem.isError() ? "INVALID: " : "WARNING: ") + rowProblem.text()));
        if (!outcome.erased().isEmpty()) {
            lines.add("WARNING: Stored values erased, since the record leaves them out: "
                    + outcome.erased().keySet().stream().map(Field::id).collect(Collectors.joining(", ")) + ".");
        }
        outcome.findings().forEach(finding -> lines.add(of(finding)));
        if (outcome.fate() == Outcome.Fate.UNCHANGED) {
            lines.add(
                    outcome.findings().isEmpty()
                            ? "NOTE: The stored record is the same, so nothing was written."
                            : "NOTE: The rest of the stored record is the same, so nothing was written.");
        } else if (outcome.fate() == Outcome.Fate.FAILED) {
            lines.add("NOTE: This record starts at " + outcome.row().place() + ".");
        }
        lines.add(
                switch (outcome.fate()) {
                    case CREATED -> "CREATED: New record successfully created.";
                    case CHANGED, UNCHANGED -> "UPDATE COMPLETED: Existing record successfully updated.";
                    case HELD_BACK ->
                        "NOT STORED: If this record is right, accept it on the upload's page, or overwrite.";
                    case FAILED -> "FAILURE: " + failure(outcome.problems());
                });
        return lines;
    }

    /** D.004 reports a value of the wrong form as it is loaded, under its own line. */
    static boolean isBadData(FieldProblem problem) {
        return switch (problem.rule()) {
            case OUT_OF_RANGE, TOO_LONG, CONTROL_CHARACTER, SPREADSHEET_NUMBER, NOT_AN_MMSI, NOT_AN_ADDRESS24 -> true;
            default -> false;
        };
    }

    static String of(FieldProblem problem, Row row) {
        String name = problem.field().id();
        String value = SPACES.matcher(row.get(problem.field())).replaceAll(" ");
        return switch (problem.rule()) {
            case MISSING -> "MISSING: Required Field: " + name;
            case MISSING_IDENTIFIER -> "MISSING: " + problem.message(Language.EN);
            case OUT_OF_RANGE ->
                "BAD DATA: Value(" + value + ") for " + name + " is not numeric or exceeds range criteria(0-"
                        + problem.field().limit() + ")";
            case NOT_A_CODE ->
                "INVALID: Value(" + value + ") for " + name + " is not among the IBRD configured settings. Use one of: "
                        + problem.details().getFirst() + ".";
            case OTHER_COUNTRY ->
                "WARNING: " + mismatch(problem.field(), value) + " beacon country code("
                        + problem.details().getFirst() + ").";
            default ->
                (isBadData(problem) ? "BAD DATA: " : problem.isError() ? "INVALID: " : "WARNING: ") + name + ": "
                        + problem.message(Language.EN);
        };
    }

    private static String of(Finding finding) {
        return finding.reason().kind().name().replace('_', ' ') + ": "
                + finding.field().id() + ": " + finding.reason().text();
    }

    private static String mismatch(Field field, String value) {
        return switch (field) {
            case MMSI -> "First three digits(" + value + ") for MMSI do not match";
            case CALL_SIGN -> "First three characters(" + value + ") for Callsign do not correspond to";
            default -> "Value(" + value + ") for " + field.id() + " does not match";
        };
    }

    private static String failure(List<FieldProblem> problems) {
        if (problems.stream().anyMatch(ReportLines::isBadData)) {
            return "Bad data was found in one or more fields in this record.";
        }
        return problems.stream()
                        .map(FieldProblem::rule)
                        .anyMatch(rule ->
                                rule == FieldProblem.Rule.MISSING || rule == FieldProblem.Rule.MISSING_IDENTIFIER)
                ? "Missing one or more required fields."
                : "One or more validation checks failed.";
    }
}
