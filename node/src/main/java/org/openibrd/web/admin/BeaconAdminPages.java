package org.openibrd.web.admin;

import static org.openibrd.web.admin.AdminForms.attempt;
import static org.openibrd.web.admin.AdminForms.done;

import gg.jte.generated.precompiled.admin.JtebeaconGenerated;
import gg.jte.generated.precompiled.admin.JtebeaconsGenerated;
import java.util.List;
import org.openibrd.accounts.Locks;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.owners.ReturnedRequests;
import org.openibrd.registry.PastRecords;
import org.openibrd.registry.Registration;
import org.openibrd.registry.disputes.Disputes;
import org.openibrd.web.Links;
import org.openibrd.web.Templates;

/** Every registration that one beacon has had, and what only an administrator does to them. */
public final class BeaconAdminPages {
    private static final String PATH = "/admin/beacons";

    private final PastRecords past;
    private final ReturnedRequests returned;
    private final Disputes disputes;
    private final Locks locks;

    public BeaconAdminPages(PastRecords past, ReturnedRequests returned, Disputes disputes, Locks locks) {
        this.past = past;
        this.returned = returned;
        this.disputes = disputes;
        this.locks = locks;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(
                        PATH,
                        Permission.ADMINISTER_RECORDS,
                        request -> request.query().get("id").isBlank()
                                ? box()
                                : attempt(() -> show(request), BeaconAdminPages::box)),
                Route.post(
                        PATH + "/{key}/undeliverable",
                        Permission.ADMINISTER_RECORDS,
                        request -> done(
                                href(returned.markUndeliverable(request.actor(), Links.key(request))
                                        .hexId()),
                                "The request is marked undeliverable.")),
                Route.post(
                        PATH + "/{key}/reopen",
                        Permission.ADMINISTER_RECORDS,
                        request -> done(
                                href(disputes.reopen(request.actor(), Links.key(request))
                                        .hexId()),
                                "The registration is reopened.")));
    }

    public static String href(HexId id) {
        return PATH + "?id=" + id.digits();
    }

    /** Where a form about one registration is posted. */
    public static String action(Registration registration, String verb) {
        return Links.record(registration.key()).replaceFirst("^/records", PATH) + "/" + verb;
    }

    private Reply show(Request request) {
        HexId id = AdminForms.hexId(request.query().get("id"));
        return Templates.page(
                JtebeaconGenerated::render,
                id,
                past.of(request.actor(), id),
                !disputes.of(request.actor(), id).isSettled(),
                locks.isLocked(id.digits()));
    }

    private static Reply box() {
        return Templates.page(JtebeaconsGenerated::render);
    }
}
