package org.openibrd.app;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.openibrd.auth.Actor;
import org.openibrd.config.Settings;
import org.openibrd.http.Route;
import org.openibrd.jobs.Worker;
import org.openibrd.notices.CapPosts;
import org.openibrd.notices.CapQueue;
import org.openibrd.notices.Deliveries;
import org.openibrd.notices.Delivery;
import org.openibrd.notices.Issuer;
import org.openibrd.notices.NoticeArchive;
import org.openibrd.notices.NoticeDrafts;
import org.openibrd.notices.NoticeKinds;
import org.openibrd.notices.NoticeReviews;
import org.openibrd.notices.Publisher;
import org.openibrd.notices.Subscriptions;
import org.openibrd.outbound.HttpEndpoint;
import org.openibrd.text.Banner;
import org.openibrd.web.notices.NoticeDraftPages;
import org.openibrd.web.notices.NoticePages;

/** Notices. */
final class NoticesModule implements AppModule {
    private final Node node;
    private final Deliveries deliveries;
    private final NoticeArchive archive;
    private final CapPosts posts;

    NoticesModule(Node node) {
        this.node = node;
        archive = new NoticeArchive(node.database, node.clock);
        HttpEndpoint receiver = new HttpEndpoint(node.config, Settings.NOTICES_CAP_URL, System.getenv());
        Set<Delivery.Channel> configured = EnumSet.noneOf(Delivery.Channel.class);
        if (!node.config.get(Settings.MAIL_HOST).isEmpty()) {
            configured.add(Delivery.Channel.MAIL);
        }
        if (receiver.isSet()) {
            configured.add(Delivery.Channel.CAP);
        }
        deliveries = new Deliveries(node.database, node.ledger, node.sites, node.peers, node.outbox, configured);
        posts = new CapPosts(node.database, node.clock, node.journal, deliveries, receiver);
    }

    @Override
    public List<Route> pages() {
        Issuer issuer = Issuer.of(node.config);
        NoticeKinds kinds = new NoticeKinds(node.config);
        NoticeDrafts drafts = new NoticeDrafts(node.database, kinds);
        Subscriptions subscriptions = new Subscriptions(node.ledger, node.accounts);
        Publisher publisher =
                new Publisher(node.ledger, node.database, kinds, drafts, subscriptions, deliveries, issuer);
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
        node.outbox.track(deliveries::mayMail, deliveries::mailed);
        running.accept(Worker.start("notice-deliveries", deliveries::step));
        running.accept(Worker.startAlone(node.database, "cap-posts", posts::round)
                .wokenBy(node.database.commits(), CapQueue.TOPIC));
    }
}
