package org.openibrd.web.admin;

import gg.jte.generated.precompiled.admin.JtehubGenerated;
import java.util.List;
import org.openibrd.accounts.Locks;
import org.openibrd.auth.Permission;
import org.openibrd.feedback.Feedback;
import org.openibrd.feedback.FeedbackBox;
import org.openibrd.http.Route;
import org.openibrd.registry.disputes.Disputes;
import org.openibrd.web.Templates;

/** Where administration starts: what waits for a decision, and the way to everything else. */
public final class HubPage {
    private final Disputes disputes;
    private final FeedbackBox feedback;
    private final Locks locks;

    public HubPage(Disputes disputes, FeedbackBox feedback, Locks locks) {
        this.disputes = disputes;
        this.feedback = feedback;
        this.locks = locks;
    }

    public List<Route> routes() {
        return List.of(Route.get(
                "/admin",
                Permission.MANAGE_ACCOUNTS,
                request -> Templates.page(
                        JtehubGenerated::render,
                        disputes.count(request.actor()),
                        feedback.all(request.actor()).stream()
                                .filter(Feedback::isWaiting)
                                .count(),
                        locks.list(request.actor()).size())));
    }
}
