package org.openibrd.web.sync;

import gg.jte.generated.precompiled.sync.JtequeueGenerated;
import java.time.Instant;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Quarantine;
import org.openibrd.replication.FederationStatus;
import org.openibrd.replication.Peers;
import org.openibrd.replication.Verifications;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Sites;
import org.openibrd.text.Banner;
import org.openibrd.web.Templates;

/** The federation as this site sees it, and for each peer the changes that it has not acknowledged. */
public final class SyncQueuePages {
    private static final int SHOWN = 50;

    private final Ledger ledger;
    private final Sites sites;
    private final Peers peers;
    private final FirstCopy firstCopy;
    private final Quarantine quarantine;
    private final Verifications verifications;
    private final Journal journal;

    public SyncQueuePages(
            Ledger ledger,
            Sites sites,
            Peers peers,
            FirstCopy firstCopy,
            Quarantine quarantine,
            Verifications verifications,
            Journal journal) {
        this.ledger = ledger;
        this.sites = sites;
        this.peers = peers;
        this.firstCopy = firstCopy;
        this.quarantine = quarantine;
        this.verifications = verifications;
        this.journal = journal;
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/sync", Permission.MANAGE_SYNC, request -> overview()),
                Route.post("/sync/peers/{site}/send", Permission.MANAGE_SYNC, request -> send(request.path("site"))),
                Route.post("/sync/peers/{site}/pause", Permission.MANAGE_SYNC, request -> pause(request, true)),
                Route.post("/sync/peers/{site}/resume", Permission.MANAGE_SYNC, request -> pause(request, false)));
    }

    private Reply overview() {
        FederationStatus overview = FederationStatus.of(ledger, peers);
        Instant now = ledger.clock().instant();
        List<PeerCard> cards = overview.peers().stream()
                .map(row -> new PeerCard(row, ledger.lackedBy(row.peer().versionVector(), SHOWN, Change.MAX_SIZE), now))
                .toList();
        SyncSummary summary = new SyncSummary(
                overview,
                !firstCopy.isComplete(),
                quarantine.list().size(),
                verifications.last().map(Verifications.Outcome::differences).orElse(0L),
                now);
        return Templates.page(
                JtequeueGenerated::render,
                summary.sentence(),
                overview,
                cards,
                SitePicture.of(overview, sites.all()),
                firstCopy.progress(ledger));
    }

    private Reply send(String site) {
        peers.requestSync(site);
        return Reply.redirect("/sync").flash(Banner.success("Calling " + site + " now."));
    }

    private Reply pause(Request request, boolean paused) {
        String site = request.path("site");
        peers.pause(site, paused);
        journal.access(
                request.actor().name(),
                request.actor().address(),
                (paused ? "paused" : "resumed") + " sync with " + site);
        return Reply.redirect("/sync")
                .flash(
                        paused
                                ? Banner.warning("Sync with " + site + " is paused.")
                                        .saying("Changes can still pass between the two through a third site.")
                                : Banner.success("Sync with " + site + " goes on."));
    }
}
