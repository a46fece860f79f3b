package org.openibrd.app;

import java.util.List;
import java.util.stream.Stream;
import org.openibrd.api.TripApi;
import org.openibrd.api.UseApi;
import org.openibrd.http.Route;
import org.openibrd.owners.ContactMail;
import org.openibrd.owners.ContactRequests;
import org.openibrd.owners.Trips;
import org.openibrd.owners.Uses;
import org.openibrd.web.owner.ContactPages;
import org.openibrd.web.owner.TripPages;
import org.openibrd.web.owner.UsePages;

/** What an owner tells rescuers beyond the fields of D.004: trips, further uses, and which contacts have confirmed. */
final class OwnerDetailsModule implements AppModule {
    private final Node node;
    private final Trips trips;
    private final Uses uses;

    OwnerDetailsModule(Node node) {
        this.node = node;
        trips = new Trips(node.ledger, node.policies, node.saves);
        uses = new Uses(node.ledger, node.policies, node.saves);
    }

    @Override
    public List<Route> pages() {
        ContactMail mail = new ContactMail(node.outbox, node.letters, node.ownerMail, node.secret);
        ContactRequests requests = new ContactRequests(node.ledger, node.policies, node.saves, mail, node.secret);
        return Stream.of(
                        new TripPages(node.registry, node.policies, trips, node.clock).routes(),
                        new UsePages(node.registry, node.policies, uses).routes(),
                        new ContactPages(node.registry, node.policies, requests).routes())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Route> api() {
        return Stream.concat(
                        new TripApi(node.lookUps, trips, node.clock).routes().stream(),
                        new UseApi(node.lookUps, uses).routes().stream())
                .toList();
    }
}
