package org.openibrd.web.notices;

import static java.nio.charset.StandardCharsets.UTF_8;

import gg.jte.generated.precompiled.notices.JtelistGenerated;
import gg.jte.generated.precompiled.notices.JtenoticeGenerated;
import gg.jte.generated.precompiled.notices.JtesubscriptionsGenerated;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.notices.AtomFeed;
import org.openibrd.notices.Issuer;
import org.openibrd.notices.Notice;
import org.openibrd.notices.NoticeArchive;
import org.openibrd.notices.NoticeKind;
import org.openibrd.notices.NoticeKinds;
import org.openibrd.notices.Subscriptions;
import org.openibrd.text.Banner;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** The archive, the feed and subscriptions. */
public final class NoticePages {
    private final NoticeArchive archive;
    private final NoticeKinds kinds;
    private final Subscriptions subscriptions;
    private final Issuer issuer;

    public NoticePages(NoticeArchive archive, NoticeKinds kinds, Subscriptions subscriptions, Issuer issuer) {
        this.archive = archive;
        this.kinds = kinds;
        this.subscriptions = subscriptions;
        this.issuer = issuer;
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/notices", Permission.PUBLIC, this::list),
                Route.get("/notices/feed.atom", Permission.PUBLIC, this::feed),
                Route.get("/notices/subscriptions", Permission.READ_STAFF_NOTICES, this::subscriptions),
                Route.post("/notices/subscriptions", Permission.READ_STAFF_NOTICES, this::subscribe),
                Route.get("/notices/{key}", Permission.PUBLIC, this::notice),
                Route.get("/notices/{key}/products/{name}", Permission.PUBLIC, this::product));
    }

    public static Banner banner(Notice notice) {
        Banner banner = switch (notice.showing().map(Notice.Showing::tone).orElse("")) {
            case "danger" -> Banner.danger(notice.headline());
            case "warning" -> Banner.warning(notice.headline());
            default -> Banner.info(notice.headline());
        };
        // Kept short, since it stands above a rescuer's call sheet.
        String text = notice.first(NoticeKind.Format.BANNER)
                .map(Notice.Product::text)
                .orElse("")
                .strip();
        return banner.saying(text.length() > 240 ? PlainText.line(text, 240) + "…" : text)
                .leadingTo("/notices/" + notice.key());
    }

    private Reply list(Request request) {
        String words = request.query().get("q");
        int page = Math.max(1, request.query().number("page", 1));
        return Templates.page(JtelistGenerated::render, words, page, archive.search(request.actor(), words, page));
    }

    private Reply feed(Request request) {
        String feed = AtomFeed.of(archive.search(request.actor(), "", 1).notices(), issuer);
        return Reply.bytes("application/atom+xml; charset=utf-8", feed.getBytes(UTF_8));
    }

    private Reply notice(Request request) {
        Notice notice = archive.get(request.actor(), request.path("key"));
        return Templates.page(JtenoticeGenerated::render, notice, archive.following(request.actor(), notice));
    }

    private Reply product(Request request) {
        Notice.Product product = archive.get(request.actor(), request.path("key"))
                .product(request.path("name"))
                .orElseThrow(() -> RefusedException.notFound("That notice has no such product."));
        return Reply.bytes(
                product.mediaType() + "; charset=utf-8", product.text().getBytes(UTF_8));
    }

    private Reply subscriptions(Request request) {
        Map<NoticeKind, Boolean> wanted = new LinkedHashMap<>();
        kinds.all().sound().forEach(kind -> wanted.put(kind, subscriptions.has(request.actor(), kind.name())));
        return Templates.page(JtesubscriptionsGenerated::render, wanted);
    }

    private Reply subscribe(Request request) {
        List<String> ticked = request.form().all("kind");
        subscriptions.set(
                request.actor(),
                kinds.all().sound().stream()
                        .map(NoticeKind::name)
                        .collect(Collectors.toMap(name -> name, ticked::contains)));
        return Reply.redirect("/notices/subscriptions").flash(Banner.success("Your subscriptions are saved."));
    }
}
