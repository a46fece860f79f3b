package org.openibrd.upload.job;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;

/** Why a job did not finish. It is stored in English, for the API and the report, and translated for its page. */
public final class JobMessages {
    static final Phrase EXPIRED = Phrase.of("upload.job.expired");
    static final Phrase DISABLED = Phrase.of("upload.job.disabled");

    private static final Pattern CANCELLER = Pattern.compile("^It was cancelled by (\\S+)\\. ");

    private JobMessages() {}

    /** Empty for any other message, such as why the file was refused. */
    public static Optional<Phrase> of(UploadJob job) {
        Matcher canceller = CANCELLER.matcher(job.message());
        String name = canceller.find() ? canceller.group(1) : "";
        return Stream.of(EXPIRED, DISABLED, stopped(job), broken(job), cancelled(job, name))
                .filter(phrase -> phrase.in(Language.EN).equals(job.message()))
                .findFirst();
    }

    static Phrase cancelled(UploadJob job, String by) {
        return Phrase.of("upload.job.cancelled", by, whatIsLeft(job));
    }

    static Phrase stopped(UploadJob job) {
        return Phrase.of("upload.job.stopped", whatIsLeft(job));
    }

    static Phrase broken(UploadJob job) {
        return Phrase.of("upload.job.broken", whatIsLeft(job));
    }

    private static Phrase whatIsLeft(UploadJob job) {
        return Phrase.of(job.isDryRun() ? "upload.job.nothingStored" : "upload.job.partStored");
    }
}
