package org.openibrd.web.upload;

import gg.jte.generated.precompiled.upload.JteuploadGenerated;
import gg.jte.generated.precompiled.upload.JteuploadsGenerated;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.openibrd.auth.Permission;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Multipart;
import org.openibrd.http.Params;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.registry.Field;
import org.openibrd.registry.OwnerMatch;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.SheetWriter;
import org.openibrd.upload.UploadTemplate;
import org.openibrd.upload.Uploads;
import org.openibrd.upload.file.ColumnMap;
import org.openibrd.upload.file.FileColumn;
import org.openibrd.upload.job.UploadJob;
import org.openibrd.upload.job.UploadJobs;
import org.openibrd.web.Templates;

/** Sending a file. It is always previewed first, and stored only once its sender confirms. */
public final class UploadPages {
    private static final String REFRESH_SECONDS = "2";

    private final UploadJobs jobs;

    public UploadPages(UploadJobs jobs) {
        this.jobs = jobs;
    }

    public List<Route> routes() {
        return List.of(
                Route.get("/uploads", Permission.UPLOAD, request -> form(request, "")),
                Route.post("/uploads", Permission.UPLOAD, this::send).with(Route.Trait.LARGE_BODY),
                Route.get("/uploads/template", Permission.UPLOAD, UploadPages::template),
                Route.get("/uploads/{id}", Permission.UPLOAD, this::show),
                Route.post(
                        "/uploads/{id}/confirm",
                        Permission.UPLOAD,
                        request -> goTo(jobs.confirm(request.actor(), request.path("id")))),
                Route.post(
                        "/uploads/{id}/cancel",
                        Permission.UPLOAD,
                        request -> goTo(jobs.cancel(request.actor(), request.path("id")))),
                Route.post("/uploads/{id}/columns", Permission.UPLOAD, this::previewAgain),
                Route.get("/uploads/{id}/columns", Permission.UPLOAD, this::columnMap),
                Route.post("/uploads/{id}/rows/{row}/accept", Permission.UPLOAD, this::accept),
                Route.get("/uploads/{id}/report", Permission.UPLOAD, this::report),
                Route.get("/uploads/{id}/refused", Permission.UPLOAD, this::refused));
    }

    private Reply form(Request request, String error) {
        return Templates.page(
                JteuploadsGenerated::render,
                jobs.list(request.actor()),
                jobs.mapping(request.actor()).encoding(),
                error);
    }

    private Reply send(Request request) throws IOException {
        Multipart form = request.multipart();
        try {
            Multipart.SentFile file =
                    form.file().orElseThrow(() -> RefusedException.invalid(Phrase.of("upload.noFile")));
            return goTo(jobs.submit(request.actor(), file.content(), () -> {
                Params fields = form.finish();
                return new UploadJob.Order(
                        file.name(),
                        fields.get("encoding"),
                        new Uploads.Options(fields.has("strict"), true, fields.has("overwrite")));
            }));
        } catch (RefusedException e) {
            return HttpStatusException.answer(e, form(request, e.phrase().in(request.language())));
        }
    }

    /** The page reloads itself by a header, which needs no script. Whoever needs time to read can stop that. */
    private Reply show(Request request) throws IOException {
        UploadJob job = job(request);
        boolean refreshing = job.stage().isBusy() && !request.query().has("still");
        Reply page = Templates.page(
                JteuploadGenerated::render,
                new Preview(job, jobs.summary(job), jobs.details(job), request.language()),
                jobs.reading(request.actor(), job),
                jobs.accepted(job),
                jobs.hasReport(job),
                jobs.hasRefused(job),
                refreshing);
        return refreshing ? page.header("Refresh", REFRESH_SECONDS) : page;
    }

    /** The form of the encodings has no columns, and that of the columns has no encoding. */
    private Reply previewAgain(Request request) throws IOException {
        UploadJob job = job(request);
        Params form = request.form();
        List<FileColumn> columns = jobs.reading(request.actor(), job).columns();
        List<ColumnMap.Choice> choices = IntStream.range(0, columns.size())
                .filter(i -> form.has("column" + i))
                .mapToObj(i -> new ColumnMap.Choice(columns.get(i).heading(), Field.named(form.get("column" + i))))
                .toList();
        String encoding =
                form.has("encoding") ? form.get("encoding") : job.order().encoding();
        return goTo(jobs.previewAgain(request.actor(), job.id(), choices, encoding));
    }

    /** For {@code import --map}, here or at another site. */
    private Reply columnMap(Request request) throws IOException {
        String text = ColumnMap.NONE
                .with(jobs.reading(request.actor(), job(request)).columns().stream()
                        .map(column -> new ColumnMap.Choice(column.heading(), Field.named(column.field())))
                        .toList())
                .text();
        return Reply.stream("text/plain; charset=utf-8", out -> out.write(text.getBytes(StandardCharsets.UTF_8)))
                .download("columns.txt");
    }

    private Reply accept(Request request) throws IOException {
        OwnerMatch owner = OwnerMatch.answered(request.form().get("owner"));
        return goTo(jobs.accept(request.actor(), request.path("id"), request.path("row"), owner));
    }

    private Reply report(Request request) {
        UploadJob job = job(request);
        return Reply.stream("text/plain; charset=utf-8", out -> jobs.writeReport(job, out))
                .download("report-" + job.id() + ".txt");
    }

    private Reply refused(Request request) {
        UploadJob job = job(request);
        SheetWriter.Format format = format(request);
        return Reply.stream(format.mediaType(), out -> jobs.writeRefused(job, format, request.language(), out))
                .download("refused-" + job.id() + "." + format.extension());
    }

    private static Reply template(Request request) {
        SheetWriter.Format format = format(request);
        return Reply.stream(format.mediaType(), out -> UploadTemplate.write(format, request.language(), out))
                .download("registrations." + format.extension());
    }

    private UploadJob job(Request request) {
        return jobs.get(request.actor(), request.path("id"));
    }

    private static SheetWriter.Format format(Request request) {
        return SheetWriter.Format.named(request.query().get("format"));
    }

    private static Reply goTo(UploadJob job) {
        return Reply.redirect("/uploads/" + job.id());
    }
}
