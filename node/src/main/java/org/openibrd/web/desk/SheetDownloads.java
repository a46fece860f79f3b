package org.openibrd.web.desk;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.rescue.CallSheet;
import org.openibrd.rescue.CallSheets;
import org.openibrd.sit.SitHeader;
import org.openibrd.sit.SitWriter;
import org.openibrd.text.Fold;
import org.openibrd.text.RefusedException;

/** A call sheet as a file: plain text, or a SIT 925. Pages and the API serve the same ones. */
public final class SheetDownloads {
    private final CallSheets sheets;
    private final String sitSender;

    public SheetDownloads(CallSheets sheets, String sitSender) {
        this.sheets = sheets;
        this.sitSender = sitSender;
    }

    /** The root is "" for pages. */
    public List<Route> routes(String root) {
        return List.of(
                Route.get(root + "/beacons/{hex}/text", Permission.LOOK_UP, this::text),
                Route.get(root + "/beacons/{hex}/sit925", Permission.LOOK_UP, this::sit925));
    }

    private Reply text(Request request) {
        CallSheet sheet = sheet(request);
        return Reply.text(sheet.text()).download(sheet.holder().hexId() + ".txt");
    }

    private Reply sit925(Request request) {
        CallSheet sheet = sheet(request);
        HexId id = sheet.holder().hexId();
        return Reply.text(SitWriter.registration(header(request.query(), sheet.now()), id, Fold.ascii(sheet.text())))
                .download(id + ".sit925.txt");
    }

    private CallSheet sheet(Request request) {
        return sheets.require(request.actor(), request.path("hex"))
                .asGuess(request.query().has(DeskPages.GUESS));
    }

    private SitHeader header(Params query, Instant now) {
        String to = query.has("to") ? query.get("to").strip().toUpperCase(Locale.ROOT) : "0000";
        try {
            return new SitHeader(query.number("number", 1), sitSender, now, to);
        } catch (IllegalArgumentException unfit) {
            throw RefusedException.invalid(String.valueOf(unfit.getMessage()));
        }
    }
}
