package org.openibrd.web;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.openibrd.auth.Actor;
import org.openibrd.http.Request;
import org.openibrd.http.Router;
import org.openibrd.sites.profile.SiteProfile;
import org.openibrd.text.Banner;
import org.openibrd.text.Language;

/** What every template gets as {@code page}: who is looking, in which language, and where they may go. */
public record Page(
        String site,
        SiteProfile profile,
        Request request,
        Router router,
        Assets assets,
        String csrf,
        List<Banner> banners) {
    public record Link(String label, String href, boolean current) {}

    public Actor actor() {
        return request.actor();
    }

    public Language language() {
        return request.language();
    }

    public String say(String key, Object... arguments) {
        return language().say(key, arguments);
    }

    /** What the site calls itself in the reader's language. */
    public String registry() {
        return profile.name(language());
    }

    /** The address of the site's own logo. */
    public Optional<String> logo() {
        return profile.logo().map(LogoHandler::href);
    }

    public boolean isSignedIn() {
        return !(actor() instanceof Actor.Visitor);
    }

    /** Whose the page's forms are, in case the session ends before one is posted. */
    public String author() {
        return HeldForm.author(actor());
    }

    /** The name by which the signed-in person knows their sign-in. */
    public String who() {
        return actor() instanceof Actor.AccountHolder holder ? holder.email() : actor().name();
    }

    /** The signed-in person's role, in words. */
    public String role() {
        return actor() instanceof Actor.User user
                ? say("code.ROLE." + user.account().role().code())
                : say("page.owner");
    }

    /** True if there is a page at this address, and the actor may use it. */
    public boolean may(String href) {
        return router.find("GET", href.replaceFirst("[?#].*", ""))
                .filter(match -> actor().can(match.route().permission()))
                .isPresent();
    }

    /** This page with one value of its query changed, as for sorting or paging. */
    public String with(String name, Object value) {
        return request.path() + "?"
                + request.query().with(name, value.toString()).encoded();
    }

    /** Of these addresses, the one that this page is at, or else is closest under; or "". */
    public String nearest(List<String> paths) {
        return paths.stream()
                .filter(path -> (request.path() + "/").startsWith(path + "/"))
                .max(Comparator.comparingInt(String::length))
                .orElse("");
    }

    public List<Link> navigation() {
        return Menu.main(this);
    }

    /** With no topic named, help is about the first word of the page's path. */
    public List<Link> footer(String topic) {
        return Menu.footer(this, topic.isEmpty() ? request.path().replaceFirst("^/([^/]*).*", "$1") : topic);
    }

    /** None for staff, whose pages are in English. */
    public List<Link> languages() {
        if (actor() instanceof Actor.User) {
            return List.of();
        }
        boolean here = may(request.path()) && Links.isLocal(request.path());
        return Arrays.stream(Language.values())
                .map(other -> new Link(
                        say("code.LANGUAGE." + other.code()),
                        here ? with("lang", other.code()) : "/?lang=" + other.code(),
                        other == language()))
                .toList();
    }
}
