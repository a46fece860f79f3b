package org.openibrd.upload;

import java.io.IOException;
import org.openibrd.text.Phrase;
import org.openibrd.text.RefusedException;
import org.openibrd.upload.file.Row;
import org.openibrd.upload.file.UploadFile;

/** What a first pass learns of a whole file: that it is well formed, how long it is, and which IDs it repeats. */
public final class FileScan {
    public static final int MAX_RECORDS = 5_000_000;

    private static final int TELL_EVERY = 10_000;

    private final Repeats.Finder ids = new Repeats.Finder();
    private final UploadListener listener;
    private int records;

    private FileScan(UploadListener listener) {
        this.listener = listener;
    }

    static Repeats of(UploadFile file, UploadListener listener) throws IOException {
        FileScan survey = new FileScan(listener);
        try {
            file.read(survey::note);
        } catch (RefusedException e) {
            throw new RefusedException(e.kind(), Phrase.of("columns.nothingStored", e.phrase()));
        }
        listener.checked(survey.records, file.notes());
        return survey.ids.finish();
    }

    private void note(Row row) {
        if (++records > MAX_RECORDS) {
            throw RefusedException.invalid(Phrase.of("upload.cannot.tooManyRecords"));
        }
        if (!row.isBesideHolder()) {
            row.hexId().ifPresent(ids::add);
        }
        if (records % TELL_EVERY == 0) {
            listener.checking(records);
        }
    }
}
