package org.openibrd.web.upload;

import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.openibrd.registry.Field;
import org.openibrd.text.Language;
import org.openibrd.upload.Tally;
import org.openibrd.upload.UploadDetails;
import org.openibrd.upload.UploadSummary;
import org.openibrd.upload.file.Places;
import org.openibrd.upload.job.JobMessages;
import org.openibrd.upload.job.UploadJob;

/** What an upload would do, or did, in the reader's language. */
public record Preview(UploadJob job, UploadSummary summary, UploadDetails details, Language language) {
    /** A week brings a few changes. So many suggest a wrong column, a wrong encoding or an old file. */
    private static final int MANY = 100;

    private static final int FEW = 3;

    /** The warnings that a person must see before confirming. */
    public List<String> alarms() {
        Tally tally = job.tally();
        int newOwners = summary.findings().newOwners().total();
        List<String> alarms = new ArrayList<>();
        if (isMuch(details.erasing(), 10)) {
            alarms.add(language.say("upload.alarm.erases", number(details.erasing()), number(tally.updated())));
        }
        if (isMuch(newOwners, 10)) {
            alarms.add(language.say("upload.alarm.owners", number(newOwners), number(tally.updated())));
        }
        if (isMuch(tally.changed(), 25)) {
            alarms.add(language.say("upload.alarm.changes", number(tally.changed()), number(tally.updated())));
        }
        return alarms;
    }

    public int erasedValues() {
        return summary.erased().values().stream().mapToInt(count -> count).sum();
    }

    /** Those that the table of changed records does not show. */
    public List<UploadSummary.Erasure> furtherErasures() {
        Set<String> shown =
                details.changes().stream().map(UploadDetails.Change::hexId).collect(Collectors.toSet());
        return summary.erasures().stream()
                .filter(erasure -> !shown.contains(erasure.hexId()))
                .toList();
    }

    /** Why the job did not finish. */
    public String message() {
        return JobMessages.of(job).map(phrase -> phrase.in(language)).orElseGet(() -> say(job.message()));
    }

    public String say(String english) {
        return details.translate(english, language);
    }

    public String place(String english) {
        return Places.phrase(english).in(language);
    }

    public String number(long number) {
        return NumberFormat.getIntegerInstance(Locale.of(language.code())).format(number);
    }

    public String label(String fieldName) {
        return Field.named(fieldName).map(this::label).orElse(fieldName);
    }

    /** Says whose it is where the label alone does not: three people have a "Phone 1". */
    public String label(Field field) {
        boolean shared = field.section().isContact()
                ? field != field.section().nameField()
                : field.phoneType().isPresent() || field.type() == Field.PHONE1_TYPE.type();
        return (shared ? field.section().label(language) + ": " : "") + field.label(language);
    }

    private boolean isMuch(int records, int percent) {
        return records >= MANY
                || (records >= FEW
                        && records * 100L >= (long) percent * job.tally().updated());
    }
}
