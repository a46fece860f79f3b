package org.openibrd.app;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.openibrd.api.DirectoryApi;
import org.openibrd.auth.Actor;
import org.openibrd.http.Route;
import org.openibrd.jobs.Worker;
import org.openibrd.replication.Directory;
import org.openibrd.text.Banner;
import org.openibrd.web.sites.DirectoryPages;

/** The list of sites, and what leads a user from this site to another. */
public final class DirectoryModule implements AppModule {
    private final Node node;
    private final Directory directory;

    public DirectoryModule(Node node) {
        this.node = node;
        directory = new Directory(node.sites, node.peers, node.config.webUrl(), node.clock);
    }

    @Override
    public List<Route> pages() {
        return new DirectoryPages(directory).routes();
    }

    @Override
    public List<Route> api() {
        return new DirectoryApi(directory).routes();
    }

    @Override
    public List<Banner> banners(Actor actor) {
        return node.membership.isRemoved()
                ? List.of(Banner.danger("This site has been removed from the federation")
                        .saying("It gets no more changes, and takes no registrations. Use another site.")
                        .leadingTo("/sites"))
                : List.of();
    }

    @Override
    public void start(Consumer<AutoCloseable> running) {
        running.accept(Worker.startAlone(node.database, "publish-url", this::publishUrl));
    }

    private Duration publishUrl() {
        if (!node.firstCopy.isComplete()) {
            return Duration.ofSeconds(1);
        }
        node.sites.publishUrl(node.config.webUrl());
        return Duration.ofHours(1);
    }
}
