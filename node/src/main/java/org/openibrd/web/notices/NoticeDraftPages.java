package org.openibrd.web.notices;

import gg.jte.generated.precompiled.notices.JtedraftGenerated;
import gg.jte.generated.precompiled.notices.JteeditGenerated;
import gg.jte.generated.precompiled.notices.JtenewGenerated;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.notices.Audience;
import org.openibrd.notices.CapPosts;
import org.openibrd.notices.Notice;
import org.openibrd.notices.NoticeAction;
import org.openibrd.notices.NoticeArchive;
import org.openibrd.notices.NoticeDraft;
import org.openibrd.notices.NoticeDrafts;
import org.openibrd.notices.NoticeKind;
import org.openibrd.notices.NoticeKinds;
import org.openibrd.notices.NoticeReviews;
import org.openibrd.notices.NoticeValues;
import org.openibrd.notices.Publisher;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** Writing a notice: entry, preview, review and release. */
public final class NoticeDraftPages {

    /** Keeps a kind's field names apart from the form's own. */
    public static final String FIELD = "field-";

    /** A draft as it would be released. */
    public record Preview(Notice notice, Audience audience) {}

    private final NoticeKinds kinds;
    private final NoticeDrafts drafts;
    private final NoticeReviews reviews;
    private final Publisher publisher;
    private final NoticeArchive archive;
    private final CapPosts posts;

    public NoticeDraftPages(
            NoticeKinds kinds,
            NoticeDrafts drafts,
            NoticeReviews reviews,
            Publisher publisher,
            NoticeArchive archive,
            CapPosts posts) {
        this.kinds = kinds;
        this.drafts = drafts;
        this.reviews = reviews;
        this.publisher = publisher;
        this.archive = archive;
        this.posts = posts;
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/notices/drafts", Permission.PUBLISH_NOTICES, this::choose),
                Route.post("/notices/drafts", Permission.PUBLISH_NOTICES, this::start),
                Route.get("/notices/drafts/{key}", Permission.READ_STAFF_NOTICES, this::preview),
                Route.get(
                        "/notices/drafts/{key}/edit",
                        Permission.PUBLISH_NOTICES,
                        request -> form(drafts.get(request.actor(), request.path("key")))),
                Route.post("/notices/drafts/{key}/edit", Permission.PUBLISH_NOTICES, this::save),
                Route.post("/notices/drafts/{key}/reviewers", Permission.PUBLISH_NOTICES, this::ask),
                Route.post("/notices/drafts/{key}/comments", Permission.READ_STAFF_NOTICES, this::comment),
                Route.post("/notices/drafts/{key}/release", Permission.PUBLISH_NOTICES, this::release),
                Route.post("/notices/drafts/{key}/discard", Permission.PUBLISH_NOTICES, this::discard),
                Route.post("/notices/{key}/discard-alert", Permission.PUBLISH_NOTICES, this::discardAlert),
                Route.post(
                        "/notices/{key}/update",
                        Permission.PUBLISH_NOTICES,
                        request -> follow(request, NoticeAction.UPDATE)),
                Route.post(
                        "/notices/{key}/cancel",
                        Permission.PUBLISH_NOTICES,
                        request -> follow(request, NoticeAction.CANCEL)));
    }

    private Reply choose(Request request) {
        NoticeKinds.Survey survey = kinds.all();
        Map<NoticeKind, List<String>> subjects = new LinkedHashMap<>();
        survey.sound().forEach(kind -> subjects.put(kind, archive.subjects(kind.name())));
        return Templates.page(
                JtenewGenerated::render,
                subjects,
                survey.problems(),
                posts.waiting(request.actor()),
                drafts.all(request.actor()));
    }

    private Reply start(Request request) {
        return Reply.redirect(
                path(drafts.start(
                                        request.actor(),
                                        request.form().get("kind"),
                                        request.form().get("subject"))
                                .key()) + "/edit");
    }

    private Reply follow(Request request, NoticeAction action) {
        Notice notice = archive.get(request.actor(), request.path("key"));
        return Reply.redirect(
                path(drafts.follow(request.actor(), notice, action).key()) + "/edit");
    }

    private Reply form(NoticeDraft draft) {
        return form(draft, draft.values(), Map.of(), "");
    }

    private Reply form(NoticeDraft draft, Map<String, String> values, Map<String, String> errors, String warning) {
        return Templates.page(JteeditGenerated::render, kinds.named(draft.kind()), draft, values, errors, warning);
    }

    private Reply save(Request request) {
        Map<String, String> typed = new HashMap<>();
        request.form().asMap().forEach((name, value) -> {
            if (name.startsWith(FIELD)) {
                typed.put(name.substring(FIELD.length()), value);
            }
        });
        try {
            NoticeDraft draft = drafts.save(
                    request.actor(), request.path("key"), request.form().number("revision", 0), typed);
            Map<String, String> errors = NoticeValues.problems(kinds.named(draft.kind()), draft.values());
            return errors.isEmpty()
                    ? Reply.redirect(path(draft.key()))
                    : form(draft, draft.values(), errors, "The draft is saved, but cannot be released as it is.");
        } catch (RefusedException e) {
            if (e.kind() != RefusedException.Kind.STALE) {
                throw e;
            }
            String warning = e.getMessage() + " What you typed is below; saving again replaces their version.";
            return form(drafts.get(request.actor(), request.path("key")), typed, Map.of(), warning)
                    .status(409);
        }
    }

    private Reply preview(Request request) {
        NoticeDraft draft = drafts.get(request.actor(), request.path("key"));
        try {
            return Templates.page(
                    JtedraftGenerated::render,
                    draft,
                    Optional.of(new Preview(publisher.preview(draft), publisher.audience(draft))),
                    "");
        } catch (RefusedException e) {
            return Templates.page(JtedraftGenerated::render, draft, Optional.empty(), String.valueOf(e.getMessage()));
        }
    }

    private Reply ask(Request request) {
        List<String> names = Stream.of(request.form().get("reviewers").split("[,\\s]+"))
                .filter(name -> !name.isEmpty())
                .toList();
        reviews.ask(request.actor(), request.path("key"), names);
        return Reply.redirect(path(request.path("key"))).flash(Banner.success("The draft has been mailed for review."));
    }

    private Reply comment(Request request) {
        reviews.comment(request.actor(), request.path("key"), request.form().get("comment"));
        return Reply.redirect(path(request.path("key")));
    }

    private Reply release(Request request) {
        Notice notice = publisher.release(
                request.actor(), request.path("key"), request.form().number("revision", 0));
        return Reply.redirect("/notices/" + notice.key())
                .flash(Banner.success("Notice " + notice.number() + " is released."));
    }

    private Reply discard(Request request) {
        drafts.discard(request.actor(), request.path("key"));
        return Reply.redirect("/notices/drafts").flash(Banner.success("The draft is discarded."));
    }

    private Reply discardAlert(Request request) {
        posts.discard(request.actor(), request.path("key"));
        return Reply.redirect("/notices/drafts").flash(Banner.success("The alert will not be posted."));
    }

    private static String path(String key) {
        return "/notices/drafts/" + key;
    }
}
