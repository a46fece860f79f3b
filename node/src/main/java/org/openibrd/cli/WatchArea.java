package org.openibrd.cli;

import java.util.List;
import org.openibrd.api.HealthApi;
import org.openibrd.db.Database;
import org.openibrd.http.Route;
import org.openibrd.ledger.Projection;

/** Retention, reports and monitoring. */
final class WatchArea implements Area {
    final Node node;

    WatchArea(Node node) {
        this.node = node;
    }

    static List<Object> commands(Shell shell) {
        return List.of();
    }

    static List<Projection> projections(Database database) {
        return List.of();
    }

    @Override
    public List<Route> api() {
        return new HealthApi(node.ledger, node.firstCopy).routes();
    }
}
