package org.openibrd.cli;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.openibrd.api.BeaconWriteApi;
import org.openibrd.db.Database;
import org.openibrd.http.Route;
import org.openibrd.jobs.Worker;
import org.openibrd.ledger.Projection;
import org.openibrd.mail.MailServer;
import org.openibrd.mail.Postman;
import org.openibrd.web.SignInPages;

/** Owners' pages, the editing of records, and mail. */
final class OwnersArea implements Area {
    final Node node;

    OwnersArea(Node node) {
        this.node = node;
    }

    static List<Object> commands(Shell shell) {
        return List.of();
    }

    static List<Projection> projections(Database database) {
        return List.of();
    }

    @Override
    public List<Route> pages() {
        return new SignInPages(node.signIns).routes();
    }

    @Override
    public List<Route> api() {
        return new BeaconWriteApi(node.registry, node.clock).routes();
    }

    @Override
    public void start(Consumer<AutoCloseable> running) {
        Postman postman = new Postman(node.outbox, new MailServer(node.config, node.clock), node.journal, tag -> {});
        running.accept(Worker.startAlone(node.database, "mail", postman::round));
        running.accept(Worker.startAlone(node.database, "sessions", () -> {
            node.signIns.expire();
            return Duration.ofMinutes(1);
        }));
    }
}
