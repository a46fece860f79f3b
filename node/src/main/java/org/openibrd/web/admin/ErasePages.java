package org.openibrd.web.admin;

import gg.jte.generated.precompiled.admin.JteeraseGenerated;
import gg.jte.generated.precompiled.admin.JteeraseReviewGenerated;
import java.util.List;
import java.util.Optional;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.PastRecords;
import org.openibrd.registry.Registration;
import org.openibrd.text.RefusedException;
import org.openibrd.upkeep.retention.Erasures;
import org.openibrd.web.Templates;

/** Erasing a person's data: find the beacon, choose its registrations, see what will go, and type the ID to confirm. */
public final class ErasePages {
    private static final String PATH = "/admin/erase";

    private final Erasures erasures;
    private final PastRecords past;

    public ErasePages(Erasures erasures, PastRecords past) {
        this.erasures = erasures;
        this.past = past;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(PATH, Permission.ERASE_RECORDS, this::show),
                Route.post(PATH, Permission.ERASE_RECORDS, this::erase));
    }

    private Reply show(Request request) {
        String typed = request.query().get("id");
        if (typed.isBlank()) {
            return choice("", List.of());
        }
        return AdminForms.attempt(
                () -> {
                    HexId id = AdminForms.hexId(typed);
                    List<Registration> all = past.of(request.actor(), id);
                    if (all.isEmpty()) {
                        throw RefusedException.notFound(
                                "This site holds no registration of that ID, open or closed. Check the ID.");
                    }
                    return request.query().has("review")
                            ? AdminForms.attempt(
                                    () -> review(request, id, request.query().all("key")), () -> choice(typed, all))
                            : choice(typed, all);
                },
                () -> choice(typed, List.of()));
    }

    private Reply erase(Request request) {
        HexId id = AdminForms.hexId(request.form().get("id"));
        List<String> keys = request.form().all("key");
        return AdminForms.attempt(
                () -> {
                    if (!HexId.parse(request.form().get("confirm")).equals(Optional.of(id))) {
                        throw RefusedException.invalid("Nothing was erased. To confirm, type the beacon's hex ID.");
                    }
                    Erasures.Plan done = erasures.erase(request.actor(), id, keys);
                    return AdminForms.done(
                            PATH,
                            "Erased here: " + done.summary() + ". Each other site follows as soon as it is in touch.");
                },
                () -> review(request, id, keys));
    }

    private Reply review(Request request, HexId id, List<String> keys) {
        return Templates.page(JteeraseReviewGenerated::render, erasures.plan(request.actor(), id, keys));
    }

    private static Reply choice(String typed, List<Registration> registrations) {
        return Templates.page(JteeraseGenerated::render, typed, registrations);
    }
}
