package org.openibrd.upkeep.doctor;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.openibrd.sites.Rotations;

/** The checks of the federation's secret. */
public final class SecretChecks {
    private static final String SUBJECT = "secret";

    private SecretChecks() {}

    public static List<Diagnosis> of(Rotations.Status status) {
        List<Diagnosis> found = new ArrayList<>();
        if (status.isDue()) {
            found.add(Diagnosis.problem(SUBJECT, status.reason(), Rotations.DUE_REMEDY));
        }
        if (!status.held()) {
            found.add(Diagnosis.problem(SUBJECT, "This site has not received the new secret.", Rotations.NOT_HELD));
        }
        status.last().ifPresent(last -> {
            status.outdatedWarning()
                    .ifPresent(warning -> found.add(Diagnosis.warning(SUBJECT, warning, Rotations.OUTDATED_REMEDY)));
            if (found.isEmpty()) {
                found.add(Diagnosis.ok(
                        SUBJECT,
                        "It was replaced at " + last.site() + ", at "
                                + last.at().truncatedTo(ChronoUnit.SECONDS) + "."));
            }
        });
        return found;
    }
}
