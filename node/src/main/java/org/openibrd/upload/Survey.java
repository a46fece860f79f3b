package org.openibrd.upload;

import java.io.IOException;
import java.util.stream.LongStream;
import org.openibrd.text.Refusal;

/** What a first pass learns of a whole file: that it is well formed, how long it is, and which IDs it repeats. */
final class Survey {
    static final int MAX_RECORDS = 5_000_000;

    private final LongStream.Builder ids = LongStream.builder();
    private int records;

    /** Of a file that passed: its length, and its repeated IDs. */
    record Result(int records, Repeats repeats) {}

    private Survey() {}

    static Result of(UploadFile file) throws IOException {
        Survey survey = new Survey();
        try {
            file.read(survey::note);
        } catch (Refusal e) {
            throw new Refusal(e.kind(), e.getMessage() + " Nothing was stored.", e);
        }
        return new Result(survey.records, new Repeats(survey.ids.build().toArray()));
    }

    private void note(Row row) {
        if (++records > MAX_RECORDS) {
            throw Refusal.invalid("The file has more than 5,000,000 records. Split it, and send the parts one by one.");
        }
        Repeats.key(row).ifPresent(ids::add);
    }
}
