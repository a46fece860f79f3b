package org.openibrd.web.owner;

import java.util.List;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.Access;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saved;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Links;

/** Which registration a page is about. An owner's pages lie under /my, and the same pages for staff under /records. */
public final class Target {
    private Target() {}

    public static boolean isStaff(Request request) {
        return request.actor() instanceof Actor.User;
    }

    /** The help topic: the owner's, or for staff the one on records. */
    public static String topic(Request request, String owners) {
        return isStaff(request) ? "records" : owners;
    }

    /** Where a cancelled or finished task leads. */
    public static String home(Request request, HexId id) {
        return isStaff(request) ? Links.beacon(id) : "/my";
    }

    /** What the addresses of its pages start with. */
    public static String base(Request request) {
        return isStaff(request) ? Links.record(Links.key(request)) : "/my";
    }

    /** The registration, if the actor may change it. */
    static Registration of(Request request, Registry registry) {
        Registration found = registry.get(
                request.actor(), isStaff(request) ? Links.key(request) : RegistrationKey.of(request.owner()));
        if (found.state() == RegistrationState.CLOSED) {
            throw RefusedException.forbidden(Phrase.of("provider.refused.closed"));
        }
        if (!Access.mayEdit(request.actor(), found)) {
            throw Access.forbidden(request.actor());
        }
        return found;
    }

    /** One page at both of its addresses. */
    static List<Route> routes(String page, Route.Handler show, Route.Handler post) {
        return OwnerReplies.translating(
                Route.get("/my/" + page, Permission.EDIT_OWN, show),
                Route.post("/my/" + page, Permission.EDIT_OWN, post),
                Route.get("/records/{key}/" + page, Permission.EDIT_RECORDS, show),
                Route.post("/records/{key}/" + page, Permission.EDIT_RECORDS, post));
    }

    static Reply done(Request request, Saved saved, String title) {
        return Reply.redirect(home(request, saved.registration().hexId()))
                .flash(OwnerReplies.saved(request, title, saved));
    }

    /** Ends any session of this browser, and opens one for the registration that was just saved. It joins any account. */
    static Reply signedIn(Request request, SignIns signIns, Saved saved, String title) {
        request.signIn().ifPresent(earlier -> signIns.signOut(earlier.token(), request.actor()));
        return Reply.redirect("/my")
                .session(signIns.openProved(request.actor(), saved.registration())
                        .token())
                .flash(OwnerReplies.saved(request, title, saved));
    }
}
