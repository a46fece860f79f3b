package org.openibrd.web.admin;

import static org.openibrd.web.admin.AdminForms.attempt;
import static org.openibrd.web.admin.AdminForms.done;

import gg.jte.generated.precompiled.admin.JteconfirmationsGenerated;
import java.util.List;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.ConfirmationPolicy;
import org.openibrd.owners.ConfirmationRuns;
import org.openibrd.web.Templates;

/** The daily run that asks owners to confirm: its state, its lead time, and whom it will ask (D.002 8.12). */
public final class ConfirmationRunPages {
    private static final String PATH = "/admin/confirmations";

    private final ConfirmationRuns runs;
    private final ConfirmationPolicy policy;

    public ConfirmationRunPages(ConfirmationRuns runs, ConfirmationPolicy policy) {
        this.runs = runs;
        this.policy = policy;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(PATH, Permission.ADMINISTER_RECORDS, request -> page(request, days())),
                Route.post(PATH, Permission.ADMINISTER_RECORDS, this::save),
                Route.post(PATH + "/start", Permission.ADMINISTER_RECORDS, this::start));
    }

    private Reply save(Request request) {
        String typed = request.form().get("days").strip();
        return attempt(
                () -> {
                    AdminForms.requireUnchanged(request, days());
                    policy.setLeadTime(request.actor(), typed);
                    return done(PATH, "The lead time is saved.");
                },
                () -> page(request, typed));
    }

    private Reply start(Request request) {
        return attempt(
                () -> {
                    runs.start(request.actor());
                    return done(PATH, "The run is asked for.");
                },
                () -> page(request, days()));
    }

    private Reply page(Request request, String typed) {
        return Templates.page(
                JteconfirmationsGenerated::render,
                runs.status(),
                typed,
                days(),
                runs.preview(request.actor(), request.query().get("after")));
    }

    private String days() {
        return Long.toString(policy.leadTime().toDays());
    }
}
