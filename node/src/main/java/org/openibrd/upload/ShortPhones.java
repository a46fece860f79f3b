package org.openibrd.upload;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.openibrd.ledger.State;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registrations;
import org.openibrd.text.Fold;
import org.openibrd.text.Phrase;
import org.openibrd.upload.file.RowProblem;

/**
 * A phone number of three digits or fewer may be 112 or an extension. It may also be a sum: a spreadsheet makes 62 of
 * +353-1-234-56. So it is always told, and is refused only where a sum would cost a rescuer the way to reach someone.
 */
final class ShortPhones {
    private static final Set<String> EMERGENCY = Set.of("112", "911", "999");

    private ShortPhones() {}

    /** The candidate, with a warning or an error for each such number. One that is refused already stays as it is. */
    static Candidate checked(Candidate candidate, List<State> stored) {
        List<RowProblem> problems = new ArrayList<>(candidate.rowProblems());
        for (Field field : Field.PHONES) {
            String number = candidate.validation().values().getOrDefault(field, "");
            if (isShort(number) && candidate.passed()) {
                problems.add(
                        isHarmless(field, number, candidate, stored)
                                ? RowProblem.warning(Phrase.of("file.shortPhone", field.id()))
                                : RowProblem.error(Phrase.of("file.summedPhone", field.id())));
            }
        }
        return new Candidate(candidate.row(), candidate.validation(), problems, candidate.id());
    }

    private static boolean isShort(String number) {
        return !number.isEmpty() && number.length() <= 3 && Fold.digits(number).equals(number);
    }

    private static boolean isHarmless(Field field, String number, Candidate candidate, List<State> stored) {
        String was = Registrations.dossier(candidate.id().orElseThrow(), stored)
                .map(dossier -> dossier.holder().get(field))
                .orElse("");
        boolean replacesNothing = was.isEmpty() ? field.source() != Field.Source.REQUIRED : isShort(was);
        return replacesNothing || EMERGENCY.contains(number);
    }
}
