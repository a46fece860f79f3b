package org.openibrd.web.owner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.owners.OwnerException;
import org.openibrd.registry.BeaconKind;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldProblem;
import org.openibrd.registry.UsualValues;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;

/** Nothing that an owner reads is left in English. */
class OwnerWordsTest {
    private static final Path ROOT = Path.of(System.getProperty("project.root"));
    private static final List<String> TRANSLATIONS = List.of("fr", "ru", "es");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "owner", "steps", "care", "trip", "use", "contact", "input", "field", "problem", "code", "decode",
                "codec"
            })
    void everyKeyHasAllFourLanguagesWithTheSamePlaces(String bundle) throws IOException {
        Map<String, Set<String>> english = places(bundle);
        assertThat(english).isNotEmpty();
        for (String language : TRANSLATIONS) {
            assertThat(places(bundle + "_" + language)).as(language).isEqualTo(english);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "acknowledgement",
                "confirmation-request",
                "contact-request",
                "contact-declined",
                "expiry",
                "reset",
                "password",
                "new-address",
                "claim",
                "handover",
                "sold"
            })
    void everyLetterHasAllFourLanguagesWithTheSameValues(String letter) throws IOException {
        Set<String> english =
                matches(Files.readString(ROOT.resolve("conf/letters/" + letter + ".en.txt")), "\\{\\{.*?}}");
        for (String language : TRANSLATIONS) {
            String template = Files.readString(ROOT.resolve("conf/letters/" + letter + "." + language + ".txt"));
            assertThat(matches(template, "\\{\\{.*?}}")).as(language).isEqualTo(english);
        }
    }

    @Test
    void everyRuleReasonAndUsualValueHasWords() {
        for (Language language : Language.values()) {
            Stream.of(FieldProblem.Rule.values())
                    .forEach(rule -> assertThat(
                                    FieldProblem.of(Field.MMSI, rule, "x").message(language))
                            .isNotBlank());
            Stream.of(OwnerException.Reason.values())
                    .forEach(reason ->
                            assertThat(language.say("owner.refused." + reason)).isNotBlank());
            Stream.of(RefusedException.Kind.values())
                    .forEach(kind -> assertThat(language.say("owner.refused.kind." + kind))
                            .isNotBlank());
            for (Field field : Field.values()) {
                UsualValues.of(field, BeaconKind.UNKNOWN)
                        .forEach(value -> assertThat(UsualValues.show(field, value, language))
                                .isNotBlank());
            }
        }
    }

    private static Map<String, Set<String>> places(String file) throws IOException {
        Properties words = new Properties();
        try (Reader in =
                Files.newBufferedReader(ROOT.resolve("node/src/main/resources/words/" + file + ".properties"))) {
            words.load(in);
        }
        return words.stringPropertyNames().stream()
                .collect(Collectors.toMap(key -> key, key -> matches(words.getProperty(key), "\\{\\d}")));
    }

    private static Set<String> matches(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toSet());
    }
}
