package org.openibrd.web.desk;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.rescue.CallSheet;
import org.openibrd.rescue.CallSheets;
import org.openibrd.rescue.PasteReader;
import org.openibrd.sit.SitHeader;
import org.openibrd.sit.SitWriter;
import org.openibrd.text.Fold;
import org.openibrd.text.RefusedException;
import org.openibrd.text.TextInput;

/** A call sheet as a file: plain text, or a SIT 925. Pages and the API serve the same ones. */
public final class SheetDownloads {
    private final CallSheets sheets;
    private final PasteReader pastes;
    private final String sitSender;

    public SheetDownloads(CallSheets sheets, PasteReader pastes, String sitSender) {
        this.sheets = sheets;
        this.pastes = pastes;
        this.sitSender = sitSender;
    }

    /** The root is "" for pages. A POST brings an alert to include: in a form from a page, or as the body in the API. */
    public List<Route> routes(String root) {
        String text = root + "/beacons/{hex}/text";
        String sit925 = root + "/beacons/{hex}/sit925";
        boolean api = !root.isEmpty();
        return List.of(
                Route.get(text, Permission.LOOK_UP, request -> text(request, Optional.empty())),
                Route.get(sit925, Permission.LOOK_UP, request -> sit925(request, request.query(), Optional.empty())),
                Route.post(text, Permission.LOOK_UP, request -> text(request, posted(request, api))),
                Route.post(
                        sit925,
                        Permission.LOOK_UP,
                        request -> sit925(request, api ? request.query() : request.form(), posted(request, api))));
    }

    /** What was put in the desk's box. */
    public static String pasted(Request request) {
        return (request.method().equals("POST") ? request.form() : request.query()).get("q");
    }

    private static Optional<String> posted(Request request, boolean api) throws IOException {
        return Optional.of(api ? TextInput.read(request.body()) : request.form().get("alert"));
    }

    private Reply text(Request request, Optional<String> pasted) {
        CallSheet sheet = sheet(request);
        return Reply.text(sheet.text(pasted.map(pastes::read).map(sheet::alertIn)))
                .download(sheet.holder().hexId() + ".txt");
    }

    private Reply sit925(Request request, Params header, Optional<String> pasted) {
        CallSheet sheet = sheet(request);
        HexId id = sheet.holder().hexId();
        String text = Fold.ascii(sheet.text(pasted.map(pastes::read).map(sheet::alertIn)));
        return Reply.text(SitWriter.registration(header(header, sheet.now()), id, text))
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
