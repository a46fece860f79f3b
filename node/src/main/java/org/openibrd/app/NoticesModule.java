package org.openibrd.app;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.config.Settings;
import org.openibrd.http.Route;
import org.openibrd.jobs.Worker;
import org.openibrd.notices.CapPosts;
import org.openibrd.notices.Issuer;
import org.openibrd.notices.NoticeArchive;
import org.openibrd.notices.NoticeDrafts;
import org.openibrd.notices.NoticeKinds;
import org.openibrd.notices.NoticeReviews;
import org.openibrd.notices.Publisher;
import org.openibrd.notices.Subscriptions;
import org.openibrd.text.Banner;
import org.openibrd.web.notices.NoticeDraftPages;
import org.openibrd.web.notices.NoticePages;

/** Notices. */
final class NoticesModule implements AppModule {
    private final Node node;
    private final NoticeArchive archive;
    private final CapPosts posts;

    NoticesModule(Node node) {
        this.node = node;
        archive = new NoticeArchive(node.database, node.clock);
        posts = new CapPosts(node.database, node.journal, node.config.get(Settings.NOTICES_CAP_URL));
    }

    @Override
    public List<Route> pages() {
        Issuer issuer = Issuer.of(node.config);
        NoticeKinds kinds = new NoticeKinds(node.config);
        NoticeDrafts drafts = new NoticeDrafts(node.database, kinds);
        Subscriptions subscriptions = new Subscriptions(node.ledger, node.accounts);
        Publisher publisher =
                new Publisher(node.ledger, node.database, kinds, drafts, subscriptions, node.outbox, posts, issuer);
        NoticeReviews reviews = new NoticeReviews(
                node.database, drafts, publisher, node.accounts, node.outbox, node.letters, node.clock);
        return Stream.of(
                        new NoticeDraftPages(kinds, drafts, reviews, publisher, archive, posts).routes(),
                        new NoticePages(archive, kinds, subscriptions, issuer).routes())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Banner> banners(Actor actor) {
        return archive.showing(actor).stream().map(NoticePages::banner).toList();
    }

    @Override
    public void start(Consumer<AutoCloseable> running) {
        running.accept(Worker.startAlone(node.database, "cap-posts", posts::round));
    }
}
