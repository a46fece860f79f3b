package org.openibrd.search;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.ledger.Ledger;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Sites;
import org.openibrd.text.RefusedException;

/**
 * Whether the search tables are built. Until they are, nothing that reads them may say "no match" without a warning.
 *
 * <p>Any threads may ask at once. Only "complete" is remembered, which is final once the first copy is.
 */
public final class Readiness {
    enum Stage {
        /** After a first copy or a restore. Some registrations have no row. */
        PREPARING,
        /** After an upgrade. Every registration has a row, but some lack their other spellings. */
        REBUILDING,
        COMPLETE
    }

    private static final int MOST_SITES_NAMED = 3;

    private final Ledger ledger;
    private final FirstCopy firstCopy;
    private final Sites sites;
    private volatile boolean complete;

    public Readiness(Ledger ledger, FirstCopy firstCopy, Sites sites) {
        this.ledger = ledger;
        this.firstCopy = firstCopy;
        this.sites = sites;
    }

    /** How many percent of the registry are done. It is present from the end of the first copy until all are. */
    public Optional<Integer> progress() {
        return firstCopy.isComplete() && stage() != Stage.COMPLETE
                ? Optional.of(ledger.percentBuilt())
                : Optional.empty();
    }

    /** True while some registrations cannot be found by any search. */
    public boolean isPreparing() {
        return stage() == Stage.PREPARING;
    }

    /** A sentence that says what to do meanwhile. */
    public String advice() {
        Map<String, String> urls = sites.urls();
        List<String> others = sites.others().stream()
                .limit(MOST_SITES_NAMED)
                .map(site -> site.name() + (urls.containsKey(site.name()) ? " (" + urls.get(site.name()) + ")" : ""))
                .toList();
        return "Try again in a minute"
                + (others.isEmpty() ? "." : ", or use another site: " + String.join(", ", others) + ".");
    }

    /** Refuses a search that could miss any registration. */
    Stage requireRows() {
        firstCopy.requireComplete();
        Stage stage = stage();
        if (stage == Stage.PREPARING) {
            throw RefusedException.unavailable("This site is still preparing searches (" + ledger.percentBuilt()
                    + "% done), so it could miss records. Look-ups by hex ID work. " + advice());
        }
        return stage;
    }

    private Stage stage() {
        if (complete) {
            return Stage.COMPLETE;
        }
        if (!firstCopy.isComplete()) {
            return Stage.PREPARING;
        }
        // In this order, since a build ends by marking its edition and unmarking the earlier ones.
        if (SearchIndex.EARLIER_EDITIONS.stream().anyMatch(ledger::isBuilt) && !ledger.isBuilt(SearchIndex.EDITION)) {
            return Stage.REBUILDING;
        }
        if (ledger.isBuilt(SearchIndex.EDITION)) {
            complete = true;
            return Stage.COMPLETE;
        }
        return Stage.PREPARING;
    }
}
