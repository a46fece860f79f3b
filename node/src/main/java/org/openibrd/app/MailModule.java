package org.openibrd.app;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.openibrd.http.Route;
import org.openibrd.jobs.Worker;
import org.openibrd.mail.MailServer;
import org.openibrd.mail.TestLetters;
import org.openibrd.mail.UnsentLetters;
import org.openibrd.upkeep.retention.ClockGuard;
import org.openibrd.web.admin.MailPages;

/** The test letter, and the letters that did not go. */
public final class MailModule implements AppModule {
    public final TestLetters testLetters;
    public final UnsentLetters unsent;

    private final Node node;

    public MailModule(Node node) {
        this.node = node;
        MailServer server = new MailServer(node.config, node.clock);
        testLetters = new TestLetters(node.config, node.database, node.clock, node.journal, server);
        unsent = new UnsentLetters(node.database, node.clock, node.journal, node.outbox);
    }

    @Override
    public List<Route> pages() {
        return new MailPages(node.config, testLetters, unsent).routes();
    }

    @Override
    public void start(Consumer<AutoCloseable> running) {
        ClockGuard clockGuard = new ClockGuard(node.database, node.clock, node.journal);
        running.accept(Worker.start("failed-mail", () -> {
            if (clockGuard.jumpedFrom().isEmpty()) {
                node.outbox.forgetOldFailures();
            }
            return Duration.ofHours(1);
        }));
    }
}
