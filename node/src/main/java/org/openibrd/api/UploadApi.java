package org.openibrd.api;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.openibrd.auth.Permission;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.OwnerMatch;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Spelling;
import org.openibrd.upload.SheetWriter;
import org.openibrd.upload.UploadDetails;
import org.openibrd.upload.UploadSummary;
import org.openibrd.upload.Uploads;
import org.openibrd.upload.file.CodePages;
import org.openibrd.upload.file.ColumnMap;
import org.openibrd.upload.file.FileColumn;
import org.openibrd.upload.job.FileReading;
import org.openibrd.upload.job.UploadJob;
import org.openibrd.upload.job.UploadJobs;

/** Sending a file of registrations, and following what becomes of it. */
public final class UploadApi {
    private static final String PATH = "/api/v1/uploads";
    private static final List<String> OPTIONS = List.of("strict", "dryRun", "overwrite", "encoding", "name");

    private final UploadJobs jobs;

    public UploadApi(UploadJobs jobs) {
        this.jobs = jobs;
    }

    public List<Route> routes() {
        return List.of(
                Route.post(PATH, Permission.UPLOAD, this::send).with(Route.Trait.LARGE_BODY),
                Route.get(PATH, Permission.UPLOAD, this::list),
                Route.get(PATH + "/columns", Permission.UPLOAD, this::columns),
                Route.put(PATH + "/columns", Permission.UPLOAD, this::keepColumns),
                Route.get(PATH + "/{id}", Permission.UPLOAD, this::show),
                Route.post(
                        PATH + "/{id}/confirm",
                        Permission.UPLOAD,
                        request -> accepted(jobs.confirm(request.actor(), request.path("id")))),
                Route.post(
                        PATH + "/{id}/cancel",
                        Permission.UPLOAD,
                        request -> Reply.json(withSummary(jobs.cancel(request.actor(), request.path("id"))))),
                Route.post(PATH + "/{id}/rows/{row}/accept", Permission.UPLOAD, this::acceptRow),
                Route.get(PATH + "/{id}/report", Permission.UPLOAD, this::report),
                Route.get(PATH + "/{id}/refused", Permission.UPLOAD, this::refused));
    }

    private Reply send(Request request) throws IOException {
        Params query = request.query();
        // A misspelt dryRun must not store the file.
        query.asMap().keySet().stream()
                .filter(name -> !OPTIONS.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw RefusedException.invalid("The options of an upload are " + String.join(", ", OPTIONS) + "."
                            + Spelling.hint(name, OPTIONS));
                });
        if (request.header("Content-Type").toLowerCase(Locale.ROOT).startsWith("multipart/")) {
            throw new HttpStatusException(
                    415, "Send the file itself as the body, as curl --data-binary @FILE does, and not a form.");
        }
        UploadJob.Order order = new UploadJob.Order(
                query.get("name").isBlank() ? "a file" : query.get("name"),
                query.get("encoding"),
                new Uploads.Options(flag(query, "strict"), flag(query, "dryRun"), flag(query, "overwrite")));
        CodePages.named(order.encoding());
        return accepted(jobs.submit(request.actor(), request.body(), () -> order));
    }

    private Reply list(Request request) {
        return Reply.json(Map.of(
                "uploads", jobs.list(request.actor()).stream().map(this::json).toList()));
    }

    private Reply show(Request request) throws IOException {
        UploadJob job = job(request);
        Map<String, Object> json = withSummary(job);
        json.put(
                "changes",
                jobs.details(job).changes().stream().map(UploadApi::change).toList());
        FileReading reading = jobs.reading(request.actor(), job);
        json.put("columns", reading.columns().stream().map(ColumnJson::of).toList());
        json.put("encodings", reading.encodings());
        return Reply.json(json);
    }

    private Reply columns(Request request) {
        return Reply.json(
                Map.of("columns", jobs.mapping(request.actor()).columns().names()));
    }

    private Reply keepColumns(Request request) throws IOException {
        JsonNode columns = JsonBody.object(request).path("columns");
        if (!columns.isObject() || !columns.valueStream().allMatch(JsonNode::isTextual)) {
            throw RefusedException.invalid(
                    "columns must be an object that gives each heading a field's name, or ignore.");
        }
        Map<String, String> names = new LinkedHashMap<>();
        columns.forEachEntry((heading, field) -> names.put(heading, field.asText()));
        jobs.keepColumns(request.actor(), ColumnMap.fromNames(names));
        return columns(request);
    }

    private Reply acceptRow(Request request) throws IOException {
        OwnerMatch owner = OwnerMatch.answered(request.query().get("owner"));
        return Reply.json(withSummary(jobs.accept(request.actor(), request.path("id"), request.path("row"), owner)));
    }

    private Reply report(Request request) {
        UploadJob job = job(request);
        return Reply.stream("text/plain; charset=utf-8", out -> jobs.writeReport(job, out));
    }

    private Reply refused(Request request) {
        UploadJob job = job(request);
        SheetWriter.Format format =
                SheetWriter.Format.named(request.query().asMap().getOrDefault("format", "csv"));
        return Reply.stream(format.mediaType(), out -> jobs.writeRefused(job, format, Language.EN, out));
    }

    private UploadJob job(Request request) {
        return jobs.get(request.actor(), request.path("id"));
    }

    private Reply accepted(UploadJob job) throws IOException {
        return Reply.json(withSummary(job)).status(202).header("Location", PATH + "/" + job.id());
    }

    private Map<String, Object> withSummary(UploadJob job) throws IOException {
        UploadSummary summary = jobs.summary(job);
        Map<String, Object> json = json(job);
        json.put("failures", summary.failures());
        json.put("erased", summary.erased());
        json.put("erasures", summary.erasures());
        json.put("notes", summary.notes());
        Map<String, Integer> totals = new LinkedHashMap<>();
        summary.findings().byName().forEach((name, listing) -> {
            json.put(name, listing.first());
            totals.put(name, listing.total());
        });
        json.put("totals", totals);
        json.put("accepted", jobs.accepted(job));
        return json;
    }

    private Map<String, Object> json(UploadJob job) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("id", job.id());
        json.put("name", job.order().fileName());
        json.put("sender", job.sender());
        json.put("sentAt", job.sentAt().toString());
        json.put("state", job.stage().code());
        json.put("finished", !job.stage().isBusy());
        json.put("strict", job.order().options().strict());
        json.put("dryRun", job.isDryRun());
        json.put("overwrite", job.order().options().overwrite());
        json.put("message", job.message());
        json.put("total", job.total());
        json.put("processed", job.tally().processed());
        json.put("created", job.tally().created());
        json.put("changed", job.tally().changed());
        json.put("unchanged", job.tally().unchanged());
        json.put("failed", job.tally().failed());
        if (jobs.hasReport(job)) {
            json.put("report", PATH + "/" + job.id() + "/report");
        }
        if (jobs.hasRefused(job)) {
            json.put("refused", PATH + "/" + job.id() + "/refused");
        }
        return json;
    }

    private static ChangeJson change(UploadDetails.Change change) {
        return new ChangeJson(
                change.hexId(),
                change.differences().stream()
                        .map(BeaconLookUpApi.ChangeJson::field)
                        .toList());
    }

    record ChangeJson(String hexId, List<Map<String, String>> fields) {}

    record ColumnJson(String heading, String field, String suggestion, List<String> samples) {
        static ColumnJson of(FileColumn column) {
            return new ColumnJson(column.heading(), column.field(), column.suggestion(), column.samples());
        }
    }

    static boolean flag(Params query, String name) {
        return switch (query.has(name) ? query.get(name).toLowerCase(Locale.ROOT) : "false") {
            case "", "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw RefusedException.invalid("The value of " + name + " must be true or false.");
        };
    }
}
