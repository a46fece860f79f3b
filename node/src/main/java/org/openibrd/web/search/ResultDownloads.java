package org.openibrd.web.search;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.openibrd.auth.Permission;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.search.Criteria;
import org.openibrd.search.SearchResult;
import org.openibrd.search.Searches;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.SheetWriter;

/** All the results of a search as a file, with the columns of the list (D.001 8.3). Pages and the API serve the same ones. */
public final class ResultDownloads {
    private final Searches searches;

    public ResultDownloads(Searches searches) {
        this.searches = searches;
    }

    /** The root is "" for pages. */
    public List<Route> routes(String root) {
        return List.of(Route.get(root + "/beacons/export", Permission.LOOK_UP, this::export));
    }

    private Reply export(Request request) {
        String wanted = request.query().has("format") ? request.query().get("format") : "csv";
        SheetWriter.Format format = Arrays.stream(SheetWriter.Format.values())
                .filter(known -> known.extension().equalsIgnoreCase(wanted))
                .findFirst()
                .orElseThrow(() -> RefusedException.invalid("format must be csv, tsv or xlsx."));
        Criteria criteria = Criteria.of(request.query().entries());
        List<Field> columns = SearchResult.columns(request.actor());
        return Reply.stream(format.mediaType(), out -> {
                    try (Stream<Registration> matches = searches.export(request.actor(), criteria)) {
                        SheetWriter.write(
                                format,
                                columns.stream().map(Field::id).toList(),
                                matches.map(SearchResult::of)
                                        .map(line -> columns.stream()
                                                .map(line::downloaded)
                                                .toList())
                                        .iterator(),
                                out);
                    }
                })
                .download("beacons." + format.extension());
    }
}
