package org.openibrd.web.admin;

import static org.openibrd.web.admin.AdminForms.attempt;

import gg.jte.generated.precompiled.admin.JtedisputeGenerated;
import gg.jte.generated.precompiled.admin.JtedisputesGenerated;
import java.util.List;
import java.util.Optional;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.disputes.Dispute;
import org.openibrd.registry.disputes.Disputes;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** Rival registrations and conflicting edits, side by side, each settled with one click. */
public final class DisputePages {
    private static final String LIST = "/disputes";

    /** A line of the list, with the rivals that it offers to choose from. */
    public record Line(Disputes.Listed listed, Dispute dispute) {}

    private final Disputes disputes;

    public DisputePages(Disputes disputes) {
        this.disputes = disputes;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(LIST, Permission.SETTLE_DISPUTES, this::list),
                Route.get(LIST + "/{hex}", Permission.SETTLE_DISPUTES, this::show),
                Route.post(
                        LIST + "/{hex}/award",
                        Permission.SETTLE_DISPUTES,
                        request -> attempt(request.language(), () -> award(request), () -> show(request))),
                Route.post(
                        LIST + "/{hex}/dismiss",
                        Permission.SETTLE_DISPUTES,
                        request -> attempt(request.language(), () -> dismiss(request), () -> show(request))),
                Route.post(
                        LIST + "/{hex}/choose",
                        Permission.SETTLE_DISPUTES,
                        request -> attempt(request.language(), () -> choose(request), () -> show(request))));
    }

    public static String href(HexId id) {
        return LIST + "/" + id.cut().digits();
    }

    private Reply list(Request request) {
        long last = Math.max(1, Math.ceilDiv(disputes.count(request.actor()), Disputes.PAGE));
        int current = Math.clamp(request.query().number("page", 1), 1, (int) last);
        List<Line> lines = disputes.list(request.actor(), current).stream()
                .map(listed -> new Line(listed, disputes.of(request.actor(), listed.beacon())))
                .toList();
        return Templates.page(JtedisputesGenerated::render, lines, current, last);
    }

    private Reply show(Request request) {
        return Templates.page(JtedisputeGenerated::render, disputes.of(request.actor(), id(request)));
    }

    private Reply award(Request request) {
        disputes.award(
                request.actor(),
                id(request),
                RegistrationKey.require(request.form().get("key")),
                request.form().get("version"));
        return onward(request, "provider.dispute.awarded");
    }

    private Reply dismiss(Request request) {
        disputes.dismiss(request.actor(), id(request), request.form().get("version"));
        return onward(request, "provider.dispute.dismissed");
    }

    private Reply choose(Request request) {
        Params form = request.form();
        if (!form.get("take").matches("|[0-9a-f]{1,16}")) {
            throw RefusedException.invalid(Phrase.of("provider.dispute.noButton"));
        }
        Optional<Long> choice = Optional.of(form.get("take"))
                .filter(timestamp -> !timestamp.isEmpty())
                .map(timestamp -> Long.parseUnsignedLong(timestamp, 16));
        disputes.choose(
                request.actor(),
                id(request),
                RegistrationKey.require(form.get("key")),
                form.get("version"),
                form.get("group"),
                choice);
        return onward(request, "provider.dispute.chosen");
    }

    /** To what is left of this dispute, or else to the others. */
    private Reply onward(Request request, String messageKey) {
        return AdminForms.done(
                disputes.of(request.actor(), id(request)).isSettled() ? LIST : href(id(request)),
                request.language().say(messageKey));
    }

    private static HexId id(Request request) {
        return AdminForms.hexId(request.path("hex"));
    }
}
