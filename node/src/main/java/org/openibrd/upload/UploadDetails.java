package org.openibrd.upload;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.openibrd.registry.Field;
import org.openibrd.registry.History;
import org.openibrd.text.Language;
import org.openibrd.text.Phrase;

/**
 * What an upload's page shows beyond its {@link UploadSummary}, in a bounded size.
 *
 * @param changes the first changed records, with what each field was and becomes
 * @param changedFields for each field, in how many records it changes
 * @param erasing how many records lose a stored value
 * @param phrases the summary's and the job's English sentences, each with the phrase that gives it in any language
 */
public record UploadDetails(
        List<Change> changes, Map<Field, Integer> changedFields, int erasing, Map<String, Phrase> phrases) {
    public static final UploadDetails NONE = new UploadDetails(List.of(), Map.of(), 0, Map.of());

    private static final int MOST_CHANGES = 500;
    private static final int MOST_PHRASES = 5_000;

    public record Change(String hexId, List<History.Difference> differences) {}

    /** A sentence of the summary. One that release 1.0.0 stored stays in English. */
    public String translate(String english, Language language) {
        return phrases.getOrDefault(english, Phrase.verbatim(english)).in(language);
    }

    /** Gathers them as an upload goes. */
    public static final class Gatherer implements UploadListener {
        private final List<Change> changes = new ArrayList<>();
        private final Map<Field, Integer> changedFields = new EnumMap<>(Field.class);
        private final Set<Phrase> phrases = new LinkedHashSet<>();
        private int erasing;

        @Override
        public void decided(Outcome outcome) {
            if (outcome.fate() == Outcome.Fate.CHANGED) {
                outcome.differences().forEach(difference -> changedFields.merge(difference.field(), 1, Integer::sum));
                erasing += outcome.erased().isEmpty() ? 0 : 1;
                if (changes.size() < MOST_CHANGES) {
                    changes.add(new Change(ReportLines.id(outcome.row()), outcome.differences()));
                }
            }
            if (phrases.size() < MOST_PHRASES) {
                if (outcome.fate() == Outcome.Fate.FAILED) {
                    phrases.addAll(outcome.reasons());
                }
                outcome.rowProblems().forEach(problem -> phrases.add(problem.reason()));
                outcome.problems().forEach(problem -> phrases.add(problem.phrase()));
                outcome.findings()
                        .forEach(finding -> phrases.add(finding.reason().phrase()));
            }
        }

        /** The whole file was refused. */
        public void refused(Phrase cause) {
            phrases.add(cause);
        }

        public UploadDetails details(List<Phrase> onTheFile) {
            Map<String, Phrase> byEnglish = new HashMap<>();
            Stream.concat(phrases.stream(), onTheFile.stream())
                    .forEach(phrase -> byEnglish.put(phrase.in(Language.EN), phrase));
            return new UploadDetails(List.copyOf(changes), changedFields, erasing, byEnglish);
        }
    }
}
