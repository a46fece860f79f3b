package org.openibrd.web.desk;

import java.util.List;
import org.openibrd.accounts.Actor;
import org.openibrd.ledger.Ledger;
import org.openibrd.search.Answer;
import org.openibrd.search.Enquiries;
import org.openibrd.search.NearMatch;
import org.openibrd.search.SarNotes;
import org.openibrd.sites.Overview;
import org.openibrd.sites.Peers;

/** Gathers what belongs on a call sheet. */
public record CallSheets(Enquiries enquiries, SarNotes notes, Ledger ledger, Peers peers) {
    public CallSheet of(Actor actor, Answer.Found found, List<NearMatch> nearMatches) {
        return new CallSheet(
                found,
                nearMatches,
                notes.of(actor, found.dossier().holder()),
                ledger.site(),
                freshness(),
                ledger.clock().instant(),
                false);
    }

    /** Refuses a beacon that is not registered. */
    public CallSheet require(Actor actor, String text) {
        Answer.Found found = enquiries.lookUps().require(actor, text);
        return of(actor, found, enquiries.nearMatches().of(actor, found));
    }

    Freshness freshness() {
        return Freshness.of(Overview.of(ledger, peers));
    }
}
