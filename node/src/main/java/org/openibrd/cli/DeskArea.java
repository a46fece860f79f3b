package org.openibrd.cli;

import java.util.List;
import org.openibrd.api.BeaconLookUpApi;
import org.openibrd.db.Database;
import org.openibrd.http.Route;
import org.openibrd.ledger.Projection;
import org.openibrd.web.desk.DeskPages;

/** The rescue desk and search. */
final class DeskArea implements Area {
    final Node node;

    DeskArea(Node node) {
        this.node = node;
    }

    static List<Object> commands(Shell shell) {
        return List.of(new ShowCommand(shell));
    }

    static List<Projection> projections(Database database) {
        return List.of();
    }

    @Override
    public List<Route> pages() {
        return new DeskPages(node.lookUps, node.clock).routes();
    }

    @Override
    public List<Route> api() {
        return new BeaconLookUpApi(node.lookUps, node.policies, node.clock).routes();
    }
}
