package org.openibrd.web.search;

import gg.jte.generated.precompiled.search.JteprintGenerated;
import gg.jte.generated.precompiled.search.JterecordsGenerated;
import gg.jte.generated.precompiled.search.JtesearchGenerated;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.openibrd.auth.Permission;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.rescue.CallSheet;
import org.openibrd.rescue.CallSheets;
import org.openibrd.search.Criteria;
import org.openibrd.search.Searches;
import org.openibrd.search.Similar;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Templates;

/** The search form and its results (D.001 8.2), and the results for printing. */
public final class SearchPages {
    private final Searches searches;
    private final CallSheets sheets;

    public SearchPages(Searches searches, CallSheets sheets) {
        this.searches = searches;
        this.sheets = sheets;
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/search", Permission.LOOK_UP, this::search),
                Route.get("/search/print", Permission.LOOK_UP, this::print),
                Route.get("/search/records", Permission.EXPORT_RECORDS, this::picked));
    }

    private Reply search(Request request) {
        SearchForm form = SearchForm.of(request);
        if (request.query().entries().isEmpty()) {
            return page(form, Optional.empty(), List.of(), "");
        }
        try {
            Searches.Results results = results(request, request.query().number("page", 1), Searches.USUAL_PAGE);
            List<Similar> similar = searches.similar(
                    request.actor(), Criteria.of(request.query().entries()), results);
            return page(form, Optional.of(results), similar, "");
        } catch (RefusedException e) {
            return page(form, Optional.empty(), List.of(), String.valueOf(e.getMessage()))
                    .status(HttpStatusException.status(e));
        }
    }

    private Reply print(Request request) {
        return Templates.page(
                JteprintGenerated::render,
                SearchForm.of(request),
                results(request, request.query().number("page", 1), Searches.LARGEST_PAGE));
    }

    /** Every field of each record that was ticked in the list (D.001 8.2.7). */
    private Reply picked(Request request) {
        List<String> ids = request.query().all("id").stream().distinct().toList();
        if (ids.isEmpty() || ids.size() > Searches.USUAL_PAGE) {
            throw RefusedException.invalid(
                    "Go back, and tick from 1 to " + Searches.USUAL_PAGE + " records in the list.");
        }
        List<CallSheet> picked =
                ids.stream().map(id -> sheets.require(request.actor(), id)).toList();
        return request.query().get("format").equals("text")
                ? Reply.text(picked.stream()
                                .map(CallSheet::text)
                                .collect(Collectors.joining("\n" + "=".repeat(69) + "\n\n")))
                        .download("records.txt")
                : Templates.page(JterecordsGenerated::render, picked);
    }

    private Searches.Results results(Request request, int page, int size) {
        return searches.page(request.actor(), Criteria.of(request.query().entries()), page, size);
    }

    private static Reply page(
            SearchForm form, Optional<Searches.Results> results, List<Similar> similar, String error) {
        return Templates.page(JtesearchGenerated::render, form, results, similar, error);
    }
}
