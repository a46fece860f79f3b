package org.openibrd.upload;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.HexId;
import org.openibrd.registry.Access;
import org.openibrd.registry.Field;
import org.openibrd.registry.Validation;
import org.openibrd.text.Phrase;
import org.openibrd.upload.file.Row;
import org.openibrd.upload.file.RowProblem;

/**
 * A row that has been checked by itself, before anything is known of what is stored.
 *
 * @param id present if the ID is good and is the sender's to manage
 */
record Candidate(Row row, Validation validation, List<RowProblem> rowProblems, Optional<HexId> id) {
    static Candidate of(Row row, Optional<RowProblem> repeat, Actor sender, Validation.Mode mode) {
        return of(row, repeat, sender, Validation.of(PhoneTypes.completed(row.values(), mode), mode));
    }

    static Candidate of(Row row, Optional<RowProblem> repeat, Actor sender, Validation validation) {
        List<RowProblem> rowProblems = new ArrayList<>(row.rowProblems());
        rowProblems.addAll(row.notRead());
        repeat.ifPresent(rowProblems::add);
        Optional<HexId> id = Optional.empty();
        if (validation.problems().stream().noneMatch(fault -> fault.field() == Field.HEX_ID)) {
            int country = validation.beacon().country().orElseThrow();
            if (Access.mayManage(sender, country)) {
                id = Optional.of(validation.hexId());
            } else {
                rowProblems.add(RowProblem.error(Phrase.of(
                        "reason.otherCountry", country, Access.forbidden(sender).phrase())));
            }
        }
        return new Candidate(row, validation, rowProblems, id);
    }

    boolean passed() {
        return id.isPresent() && validation.passed() && rowProblems.stream().noneMatch(RowProblem::isError);
    }
}
