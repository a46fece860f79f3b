package org.openibrd.app;

import java.util.List;
import org.openibrd.api.TripApi;
import org.openibrd.http.Route;
import org.openibrd.owners.Trips;
import org.openibrd.web.owner.TripPages;

/** What an owner tells rescuers beyond the fields of D.004. */
final class OwnerDetailsModule implements AppModule {
    private final Node node;
    private final Trips trips;

    OwnerDetailsModule(Node node) {
        this.node = node;
        trips = new Trips(node.ledger, node.policies, node.saves);
    }

    @Override
    public List<Route> pages() {
        return new TripPages(node.registry, node.policies, trips, node.clock).routes();
    }

    @Override
    public List<Route> api() {
        return new TripApi(node.lookUps, trips, node.clock).routes();
    }
}
