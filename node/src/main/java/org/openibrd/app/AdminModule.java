package org.openibrd.app;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.openibrd.accounts.Locks;
import org.openibrd.accounts.TokenUses;
import org.openibrd.db.Cached;
import org.openibrd.db.SiteState;
import org.openibrd.feedback.FeedbackBox;
import org.openibrd.http.Route;
import org.openibrd.jobs.Worker;
import org.openibrd.journal.AuditTrail;
import org.openibrd.owners.ReturnedRequests;
import org.openibrd.registry.PastRecords;
import org.openibrd.registry.disputes.Disputes;
import org.openibrd.sites.profile.SiteProfile;
import org.openibrd.web.TranslatedRoutes;
import org.openibrd.web.admin.AccountPages;
import org.openibrd.web.admin.BeaconAdminPages;
import org.openibrd.web.admin.CountryPages;
import org.openibrd.web.admin.DisputePages;
import org.openibrd.web.admin.HistoryPages;
import org.openibrd.web.admin.HubPage;
import org.openibrd.web.admin.InboxPages;
import org.openibrd.web.admin.LogPages;
import org.openibrd.web.admin.PointOfContactPages;
import org.openibrd.web.admin.ProfilePages;
import org.openibrd.web.admin.UndoPages;
import org.openibrd.web.help.HelpPages;
import org.openibrd.web.help.SurveyPages;

/** Administrators' pages, and the help that every page links to. */
final class AdminModule implements AppModule {
    /** How soon a process shows a profile that another process saved. */
    private static final Duration PROFILE_REFRESH = Duration.ofSeconds(3);

    private final Node node;

    AdminModule(Node node) {
        this.node = node;
    }

    @Override
    public List<Route> pages() {
        Locks locks = new Locks(node.accounts, node.lockouts, node.journal);
        Disputes disputes = new Disputes(node.database, node.ledger, node.letters, node.outbox);
        PastRecords past = new PastRecords(node.ledger, node.history, node.journal);
        FeedbackBox feedback = new FeedbackBox(node.ledger);
        List<Route> routes = Stream.of(
                        new HubPage(disputes, feedback, locks).routes(),
                        new AccountPages(node.accounts, node.tokens, new TokenUses(node.database), locks).routes(),
                        new CountryPages(node.policies).routes(),
                        new PointOfContactPages(node.policies).routes(),
                        new BeaconAdminPages(past, new ReturnedRequests(node.ledger), disputes, locks).routes(),
                        new DisputePages(disputes).routes(),
                        new HistoryPages(node.registry, past).routes(),
                        new InboxPages(feedback).routes(),
                        new UndoPages(new UndoModule(node).undo).routes(),
                        new LogPages(new AuditTrail(node.database, node.ledger.types())).routes(),
                        new ProfilePages(node.profile).routes(),
                        HelpPages.routes(),
                        new SurveyPages(feedback).routes())
                .flatMap(List::stream)
                .toList();
        return TranslatedRoutes.forProviders(node.config.siteName(), routes);
    }

    @Override
    public void start(Consumer<AutoCloseable> running) {
        Cached<SiteProfile> profile = node.ledger.cached(node.profile::refresh, SiteState.TOPIC);
        running.accept(Worker.start("profile", () -> {
            profile.get();
            return PROFILE_REFRESH;
        }));
    }
}
