package org.openibrd.cli;

import java.util.List;
import org.openibrd.db.Database;
import org.openibrd.ledger.Projection;

/** Administrators' pages, and the help that every page links to. */
final class AdminArea implements Area {
    final Node node;

    AdminArea(Node node) {
        this.node = node;
    }

    static List<Object> commands(Shell shell) {
        return List.of(new UserCommand(shell));
    }

    static List<Projection> projections(Database database) {
        return List.of();
    }
}
