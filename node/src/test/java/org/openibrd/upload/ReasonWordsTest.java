package org.openibrd.upload;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.registry.Finding;
import org.openibrd.text.Language;
import org.openibrd.upload.file.CodePages;

class ReasonWordsTest {
    @ParameterizedTest
    @EnumSource(names = {"FR", "ES", "RU"})
    void everyReasonIsTranslated(Language language) {
        for (String bundle : Set.of("words.reason", "words.length", "words.encoding", "words.provider")) {
            assertThat(keys(bundle + "_" + language.code())).isEqualTo(keys(bundle));
        }
        assertThat(Stream.of(Finding.Reason.values()))
                .allSatisfy(reason -> assertThat(reason.phrase().in(language)).isNotEqualTo(reason.text()));
        assertThat(CodePages.labels(language).get("KOI8-R"))
                .isNotEqualTo(CodePages.labels(Language.EN).get("KOI8-R"));
    }

    /** Asked for by its whole name, a translation does not fall back on English. */
    private static Set<String> keys(String bundle) {
        return ResourceBundle.getBundle(bundle, Locale.ROOT).keySet();
    }
}
