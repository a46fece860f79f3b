package org.openibrd.app;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.openibrd.http.Route;
import org.openibrd.jobs.Worker;
import org.openibrd.mail.MailSender;
import org.openibrd.mail.MailServer;
import org.openibrd.mail.Outbox;
import org.openibrd.mail.TestLetters;
import org.openibrd.mail.UnsentLetters;
import org.openibrd.owners.Confirmations;
import org.openibrd.text.Language;
import org.openibrd.upkeep.retention.ClockGuard;
import org.openibrd.web.admin.MailPages;

/** The sending of mail, the test letter, and the letters that did not go. */
public final class MailModule implements AppModule {
    public final TestLetters testLetters;
    public final UnsentLetters unsent;

    private final Node node;
    private final MailServer server;

    public MailModule(Node node) {
        this.node = node;
        server = new MailServer(
                node.config, node.clock, () -> node.profile.current().name(Language.EN));
        testLetters = new TestLetters(node.config, node.database, node.clock, node.journal, server);
        unsent = new UnsentLetters(node.database, node.clock, node.journal, node.outbox);
    }

    @Override
    public List<Route> pages() {
        return new MailPages(node.config, testLetters, unsent).routes();
    }

    @Override
    public void start(Consumer<AutoCloseable> running) {
        Confirmations confirmations =
                new Confirmations(node.ledger, node.policies, node.saves, node.ownerMail, node.secret);
        MailSender sender = new MailSender(node.outbox, server, node.journal, confirmations::undeliverable);
        running.accept(
                Worker.startAlone(node.database, "mail", sender::round).wokenBy(node.database.commits(), Outbox.TOPIC));
        ClockGuard clockGuard = new ClockGuard(node.database, node.clock, node.journal);
        running.accept(Worker.start("failed-mail", () -> {
            if (clockGuard.jumpedFrom().isEmpty()) {
                node.outbox.forgetOldFailures();
            }
            return Duration.ofHours(1);
        }));
    }
}
