package org.openibrd.web.admin;

import static org.openibrd.web.admin.AdminForms.done;

import gg.jte.generated.precompiled.admin.JtefeedbackGenerated;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.feedback.Feedback;
import org.openibrd.feedback.FeedbackBox;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.web.Templates;

/** The feedback that users have sent (D.004 4.4.4.2). */
public final class InboxPages {
    private static final String WAITING = "/admin/feedback";
    private static final String DEALT_WITH = WAITING + "/dealt-with";
    private static final int PAGE = 25;

    private final FeedbackBox box;

    public InboxPages(FeedbackBox box) {
        this.box = box;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(WAITING, Permission.MANAGE_FEEDBACK, request -> list(request, true)),
                Route.get(DEALT_WITH, Permission.MANAGE_FEEDBACK, request -> list(request, false)),
                Route.post(WAITING + "/{key}/close", Permission.MANAGE_FEEDBACK, request -> {
                    box.setDealtWith(request.actor(), request.path("key"), true);
                    return done(WAITING, "The feedback is marked as dealt with.");
                }),
                Route.post(WAITING + "/{key}/reopen", Permission.MANAGE_FEEDBACK, request -> {
                    box.setDealtWith(request.actor(), request.path("key"), false);
                    return done(WAITING, "The feedback is waiting again.");
                }),
                Route.post(WAITING + "/{key}/erase", Permission.MANAGE_FEEDBACK, request -> {
                    box.erase(request.actor(), request.path("key"));
                    return done(DEALT_WITH, "The feedback is erased.");
                }));
    }

    private Reply list(Request request, boolean waiting) {
        List<Feedback> all = box.all(request.actor()).stream()
                .filter(one -> one.isWaiting() == waiting)
                .toList();
        int last = Math.max(1, Math.ceilDiv(all.size(), PAGE));
        int current = Math.clamp(request.query().number("page", 1), 1, last);
        return Templates.page(
                JtefeedbackGenerated::render,
                all.subList((current - 1) * PAGE, Math.min(all.size(), current * PAGE)),
                current,
                last);
    }
}
