package org.openibrd.web.desk;

import gg.jte.generated.precompiled.desk.JtealertsGenerated;
import gg.jte.generated.precompiled.desk.JtedeskGenerated;
import gg.jte.generated.precompiled.desk.JterecordGenerated;
import gg.jte.generated.precompiled.desk.JteunknownGenerated;
import java.util.List;
import java.util.Optional;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.rescue.Answer;
import org.openibrd.rescue.CallSheet;
import org.openibrd.rescue.CallSheets;
import org.openibrd.rescue.LookUpResult;
import org.openibrd.rescue.LookUpService;
import org.openibrd.rescue.Paste;
import org.openibrd.rescue.PasteReader;
import org.openibrd.rescue.PastedAlert;
import org.openibrd.rescue.Typos;
import org.openibrd.search.Criteria;
import org.openibrd.search.Searches;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Links;
import org.openibrd.web.Templates;

/** The one box, and the call sheet or the leads that it comes to. */
public final class DeskPages {
    /** In a record's address, the query of the list that led to it. */
    public static final String LIST = "list";

    /** In a record's address, says that a near match led to it. */
    public static final String GUESS = "guess";

    private static final int LONGEST_NAME = 200;

    private final LookUpService lookUpService;
    private final PasteReader pastes;
    private final Searches searches;
    private final CallSheets sheets;

    /** One of several beacons in what was pasted. */
    public record Row(PastedAlert alert, LookUpResult result, Optional<CallSheet> sheet) {}

    public DeskPages(LookUpService lookUpService, PasteReader pastes, Searches searches, CallSheets sheets) {
        this.lookUpService = lookUpService;
        this.pastes = pastes;
        this.searches = searches;
        this.sheets = sheets;
    }

    public List<Route> routes() {
        return List.of(
                Route.get(
                        "/desk",
                        Permission.LOOK_UP,
                        request -> read(request, request.query().get("q").strip())),
                // Posted, since an alert is too long for an address and a name does not belong in one.
                Route.post(
                        "/desk",
                        Permission.LOOK_UP,
                        request -> read(request, request.form().get("q").strip())),
                Route.get(
                        "/beacons/{hex}",
                        Permission.LOOK_UP,
                        request -> lookUp(request, request.path("hex"), Optional.empty())));
    }

    private Reply read(Request request, String typed) {
        if (typed.isEmpty()) {
            return box("", "");
        }
        Optional<HexId> id = HexId.parse(typed);
        if (id.isPresent()) {
            return isPhoneNumber(request, typed)
                    ? search(request, "+" + typed)
                    : Reply.redirect(Links.beacon(id.get()));
        }
        Paste paste;
        try {
            paste = pastes.read(typed);
        } catch (RefusedException e) {
            return box(typed, String.valueOf(e.getMessage())).status(400);
        }
        List<PastedAlert> alerts = paste.beacons();
        // Two IDs are as long as a message, and one pair in twenty can be "corrected" into some third beacon's.
        Beacon decoded = Beacon.decode(typed);
        if (decoded.hexId().isPresent() && !(decoded.corrected() && alerts.size() > 1)) {
            return lookUp(request, typed, Optional.empty());
        }
        if (alerts.size() == 1 && paste.unnamed().isEmpty()) {
            return lookUp(request, alerts.getFirst().beacon(), Optional.of(alerts.getFirst()));
        }
        if (!alerts.isEmpty()
                || paste.unnamed().stream().anyMatch(alert -> !alert.positions().isEmpty())) {
            List<Row> rows = alerts.stream().map(alert -> row(request, alert)).toList();
            return Templates.page(JtealertsGenerated::render, rows, paste.unnamed(), sheets.freshness())
                    .status(rows.isEmpty() ? 400 : 200);
        }
        if (typed.length() > LONGEST_NAME) {
            return box(typed, "This text names no beacon. Paste the complete alert, or type the hex ID from it.")
                    .status(400);
        }
        return search(request, typed);
    }

    private Row row(Request request, PastedAlert alert) {
        LookUpResult result = lookUpService.ask(request.actor(), alert).withContactOf(alert);
        return new Row(
                alert,
                result,
                result.answer() instanceof Answer.Found found
                        ? Optional.of(sheets.of(request.actor(), found, result.nearMatches()))
                        : Optional.empty());
    }

    /** A satellite phone's number, dialled from abroad, has as many digits as an ID. A plus marks it as none. */
    private boolean isPhoneNumber(Request request, String typed) {
        return typed.startsWith("0")
                && !searches.isPreparing()
                && typed.chars().noneMatch(Character::isLetter)
                && searches.page(request.actor(), Criteria.anything("+" + typed), 1, 1)
                                .total()
                        > 0;
    }

    private Reply search(Request request, String typed) {
        if (searches.isPreparing() && new Typos(typed).resemblesId()) {
            return lookUp(request, typed, Optional.empty());
        }
        Criteria criteria = Criteria.anything(typed);
        Searches.Results results = searches.page(request.actor(), criteria, 1, 2);
        Reply list = Reply.redirect("/search?q=" + Params.encode(typed));
        if (results.total() == 0 && new Typos(typed).resemblesId()) {
            return lookUp(request, typed, Optional.empty());
        }
        // Only the list can say that there may be more.
        if (results.incomplete()) {
            return list;
        }
        if (results.total() == 0) {
            return !searches.similar(request.actor(), criteria, results).isEmpty()
                    ? list
                    : box(
                                    typed,
                                    "Nothing registered here matches this. Try less of it, or put * for a part that is uncertain. An archived registration is found only by its hex ID.")
                            .status(404);
        }
        if (results.total() == 1 && !results.records().isEmpty()) {
            return Reply.redirect(Links.beacon(results.records().getFirst().hexId()))
                    .flash(Banner.info("This is the only registration that matches what you typed")
                            .saying("It was not found by a complete hex ID, so check that it is the one you mean."));
        }
        return list;
    }

    private Reply lookUp(Request request, String typed, Optional<PastedAlert> alert) {
        LookUpResult result = lookUpService.ask(request.actor(), typed);
        if (result.answer() instanceof Answer.Found found) {
            CallSheet sheet = sheets.of(request.actor(), found, result.nearMatches());
            return record(sheet.asGuess(request.query().has(GUESS)), alert, "", "");
        }
        return Templates.page(
                        JteunknownGenerated::render,
                        alert.map(result::withContactOf).orElse(result),
                        alert,
                        sheets.freshness())
                .status(404);
    }

    /** The draft is a note that was refused, and the error says why. */
    static Reply record(CallSheet sheet, Optional<PastedAlert> alert, String draft, String error) {
        return Templates.page(JterecordGenerated::render, sheet, alert, draft, error);
    }

    private static Reply box(String typed, String error) {
        return Templates.page(JtedeskGenerated::render, typed, error);
    }
}
