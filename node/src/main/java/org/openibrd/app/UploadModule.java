package org.openibrd.app;

import java.util.List;
import java.util.function.Consumer;
import org.openibrd.api.UploadApi;
import org.openibrd.http.Route;
import org.openibrd.jobs.Worker;
import org.openibrd.upload.RegisterImports;
import org.openibrd.upload.Uploads;
import org.openibrd.upload.job.JobFolders;
import org.openibrd.upload.job.JobRunner;
import org.openibrd.upload.job.ReportLetter;
import org.openibrd.upload.job.UploadEncryption;
import org.openibrd.upload.job.UploadJobs;
import org.openibrd.web.TranslatedRoutes;
import org.openibrd.web.upload.UploadPages;

/** Uploads and exports. */
public final class UploadModule implements AppModule {
    public final Uploads uploads;
    public final RegisterImports registerImports;
    public final UploadJobs jobs;

    private final Node node;
    private final JobFolders folders;
    private final ReportLetter letter;

    public UploadModule(Node node) {
        this.node = node;
        uploads = new Uploads(node.ledger, node.ownership, node.ownerMail, node.firstCopy, node.membership);
        registerImports = new RegisterImports(uploads, node.ledger, node.ownership, node.ownerMail, node.accountLinks);
        letter = new ReportLetter(node.accounts, node.letters, node.outbox);
        folders = new JobFolders(node.config.home(), new UploadEncryption(node.database, node.secret));
        jobs = new UploadJobs(node.database, node.clock, folders, uploads, letter);
    }

    @Override
    public List<Route> pages() {
        return TranslatedRoutes.of(node.config.siteName(), new UploadPages(jobs).routes());
    }

    @Override
    public List<Route> api() {
        return new UploadApi(jobs).routes();
    }

    @Override
    public void start(Consumer<AutoCloseable> running) {
        JobRunner runner =
                new JobRunner(node.database, node.clock, folders, uploads, node.accounts, letter, node.journal);
        Worker worker = Worker.startAlone(node.database, "uploads", runner::step)
                .wokenBy(node.database.commits(), JobRunner.TOPIC);
        running.accept(() -> {
            runner.stop();
            worker.close();
        });
    }
}
