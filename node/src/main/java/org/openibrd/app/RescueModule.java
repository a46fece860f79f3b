package org.openibrd.app;

import java.util.List;
import java.util.stream.Stream;
import org.openibrd.api.AlertApi;
import org.openibrd.api.BeaconLookUpApi;
import org.openibrd.api.BeaconSearchApi;
import org.openibrd.api.OpenApi;
import org.openibrd.api.RecordJson;
import org.openibrd.api.SarNoteApi;
import org.openibrd.config.Settings;
import org.openibrd.http.Route;
import org.openibrd.rescue.CallSheets;
import org.openibrd.rescue.LookUpService;
import org.openibrd.rescue.NearMatches;
import org.openibrd.rescue.PasteReader;
import org.openibrd.rescue.SarNotes;
import org.openibrd.search.Searches;
import org.openibrd.web.desk.DeskPages;
import org.openibrd.web.desk.SarNotePages;
import org.openibrd.web.desk.SheetDownloads;
import org.openibrd.web.search.ResultDownloads;
import org.openibrd.web.search.SearchPages;

/** The rescue desk and search. */
public final class RescueModule implements AppModule {
    private static final String API = "/api/v1";

    public final LookUpService lookUpService;
    public final CallSheets sheets;
    public final RecordJson records;
    private final Node node;
    private final Searches searches;
    private final SarNotes notes;
    private final PasteReader pastes;

    public RescueModule(Node node) {
        this.node = node;
        searches = new Searches(node.database, node.ledger, node.searchReadiness, node.journal);
        pastes = new PasteReader(node.config.home());
        notes = new SarNotes(node.ledger);
        lookUpService = new LookUpService(
                node.lookUps,
                new NearMatches(node.database, node.ledger, node.firstCopy, node.journal),
                node.policies,
                node.searchReadiness);
        sheets = new CallSheets(lookUpService, notes, node.ledger, node.freshness);
        records = new RecordJson(node.ledger);
    }

    @Override
    public List<Route> pages() {
        return Stream.of(
                        new DeskPages(lookUpService, pastes, searches, sheets).routes(),
                        new SarNotePages(notes, sheets, pastes).routes(),
                        new SearchPages(searches, sheets).routes(),
                        downloads(""))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public List<Route> api() {
        return Stream.of(
                        new BeaconLookUpApi(lookUpService, node.history, records).routes(),
                        new BeaconSearchApi(searches, records).routes(),
                        new SarNoteApi(node.lookUps, notes).routes(),
                        new AlertApi(lookUpService, pastes, records).routes(),
                        OpenApi.routes(),
                        downloads(API))
                .flatMap(List::stream)
                .toList();
    }

    private List<Route> downloads(String root) {
        return Stream.concat(
                        new SheetDownloads(sheets, pastes, node.config.get(Settings.SIT_SENDER)).routes(root).stream(),
                        new ResultDownloads(searches).routes(root).stream())
                .toList();
    }
}
