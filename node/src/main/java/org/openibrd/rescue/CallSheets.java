package org.openibrd.rescue;

import java.util.List;
import java.util.stream.Collectors;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.Ledger;
import org.openibrd.registry.OwnersNumbers;
import org.openibrd.registry.Registration;

/** Gathers what belongs on a call sheet. */
public record CallSheets(LookUpService lookUpService, SarNotes notes, Ledger ledger, FreshnessCheck freshnessCheck) {
    public CallSheet of(Actor actor, Answer.Found found, List<NearMatch> nearMatches) {
        return new CallSheet(
                found,
                nearMatches,
                notes.of(actor, found.dossier().holder()),
                found.dossier().all().stream()
                        .collect(Collectors.toMap(
                                Registration::key, one -> found.trips().getOrDefault(one.key(), List.of()))),
                OwnersNumbers.sentence(ledger, found.dossier().holder()),
                ledger.site(),
                freshness(),
                ledger.clock().instant(),
                false);
    }

    /** Refuses a beacon that is not registered. */
    public CallSheet require(Actor actor, String text) {
        Answer.Found found = lookUpService.lookUps().require(actor, text);
        return of(actor, found, lookUpService.nearMatches().of(actor, found));
    }

    public Freshness freshness() {
        return freshnessCheck.now();
    }
}
