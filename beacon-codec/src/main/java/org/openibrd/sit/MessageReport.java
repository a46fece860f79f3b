package org.openibrd.sit;

import java.util.List;

/**
 * A message as a rescue desk reads it.
 *
 * @param alerts one for each of {@link SitMessage#alerts()}, in that order
 * @param errors those of the message, except that a national alert is not blamed for departing from C/S A.002
 */
public record MessageReport(SitMessage message, List<AlertReport> alerts, List<SitError> errors) {
    public MessageReport {
        alerts = List.copyOf(alerts);
        errors = List.copyOf(errors);
    }
}
