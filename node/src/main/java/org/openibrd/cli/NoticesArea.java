package org.openibrd.cli;

import java.util.List;
import org.openibrd.db.Database;
import org.openibrd.ledger.Projection;

/** Notices. */
final class NoticesArea implements Area {
    final Node node;

    NoticesArea(Node node) {
        this.node = node;
    }

    static List<Object> commands(Shell shell) {
        return List.of();
    }

    static List<Projection> projections(Database database) {
        return List.of();
    }
}
