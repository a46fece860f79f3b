package org.openibrd.web.desk;

import java.util.List;
import java.util.Optional;
import org.openibrd.auth.Permission;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.rescue.CallSheet;
import org.openibrd.rescue.CallSheets;
import org.openibrd.rescue.PasteReader;
import org.openibrd.rescue.PastedAlert;
import org.openibrd.rescue.SarNotes;
import org.openibrd.text.Banner;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Links;

/** Writing and withdrawing SAR notes, from the call sheet. */
public final class SarNotePages {
    private final SarNotes notes;
    private final CallSheets sheets;
    private final PasteReader pastes;

    public SarNotePages(SarNotes notes, CallSheets sheets, PasteReader pastes) {
        this.notes = notes;
        this.sheets = sheets;
        this.pastes = pastes;
    }

    public List<Route> routes() {
        return List.of(
                Route.post("/beacons/{hex}/notes", Permission.WRITE_SAR_NOTES, this::add),
                Route.post("/beacons/{hex}/notes/{id}/withdraw", Permission.WRITE_SAR_NOTES, this::withdraw));
    }

    private Reply add(Request request) {
        CallSheet sheet = sheets.require(request.actor(), request.path("hex"));
        String text = request.form().get("text");
        try {
            notes.add(request.actor(), sheet.holder(), request.form().get("kind"), text);
        } catch (RefusedException e) {
            return DeskPages.record(sheet, alert(request, sheet), text, String.valueOf(e.getMessage()))
                    .status(HttpStatusException.status(e));
        }
        return back(request, sheet, "The note is saved. The owner cannot see it.");
    }

    private Reply withdraw(Request request) {
        CallSheet sheet = sheets.require(request.actor(), request.path("hex"));
        notes.withdraw(request.actor(), sheet.holder(), request.path("id"));
        return back(request, sheet, "The note is withdrawn.");
    }

    private Optional<PastedAlert> alert(Request request, CallSheet sheet) {
        String pasted = SheetDownloads.pasted(request);
        return pasted.isBlank() ? Optional.empty() : Optional.of(sheet.alertIn(pastes.read(pasted)));
    }

    /** A 307 has the browser post the alert to the desk again, so that a note does not cost the coordinator the map. */
    private static Reply back(Request request, CallSheet sheet, String message) {
        Reply back = SheetDownloads.pasted(request).isBlank()
                ? Reply.redirect(Links.beacon(sheet.holder().hexId()))
                : Reply.redirect("/desk").status(307);
        return back.flash(Banner.success(message));
    }
}
