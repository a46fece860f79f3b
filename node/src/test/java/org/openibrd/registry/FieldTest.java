package org.openibrd.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.text.Language;

/** Tells whoever adds a field what is still to do. */
class FieldTest {
    @ParameterizedTest
    @EnumSource(Language.class)
    void everyFieldSectionAndCodeHasALabel(Language language) throws IOException {
        List<String> missing = new ArrayList<>();
        missing.addAll(missing("field", language, Arrays.stream(Field.values()).map(Field::id)));
        missing.addAll(missing("code", language, Arrays.stream(Section.values()).map(section -> "section." + section)));
        missing.addAll(missing(
                "code",
                language,
                Arrays.stream(FieldType.values())
                        .flatMap(type -> type.codes().stream().map(code -> type + "." + code))));
        assertThat(missing).withFailMessage(() -> String.join("\n", missing)).isEmpty();
    }

    @Test
    void releasedGroupsHaveExactlyTheFieldsThatTheyHad() throws IOException {
        Properties released = load("released-groups.properties");
        assertThat(released).isNotEmpty();
        for (String group : released.stringPropertyNames()) {
            assertThat(Arrays.stream(Field.values())
                            .filter(field -> field.group().equals(group))
                            .map(Field::id))
                    .as("The group '%s' has been released. Put a new field in a new group", group)
                    .containsExactlyInAnyOrder(released.getProperty(group).split(" "));
        }
    }

    @Test
    void noFieldIsAddedToD004() {
        assertThat(Field.D004.size())
                .as("D.004 has 70 fields. Declare any other as EXTRA, not as REQUIRED or OPTIONAL")
                .isEqualTo(70);
    }

    @Test
    void everyPhoneTypeBelongsToAPhone() {
        assertThat(Arrays.stream(Field.values()).flatMap(field -> field.phoneType().stream()))
                .as("A phone named xNum has its type in xType")
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(Field.values())
                        .filter(field -> field.type() == FieldType.PHONE_TYPE)
                        .toList());
    }

    @Test
    void aContactStartsWithItsNameAndIsOneGroup() {
        assertThat(Section.CONTACTS).isNotEmpty().allSatisfy(contact -> {
            assertThat(contact.nameField().id()).endsWith("Name");
            assertThat(contact.fields())
                    .as("A name must never be merged with another person's phone")
                    .extracting(Field::group)
                    .containsOnly(contact.nameField().group());
        });
    }

    /** Reads the file itself, because a missing translation would silently be shown in English. */
    private static List<String> missing(String bundle, Language language, Stream<String> keys) throws IOException {
        String file = "words/" + bundle + (language == Language.EN ? "" : "_" + language.code()) + ".properties";
        Properties labels = load("/" + file);
        return keys.filter(key -> labels.getProperty(key, "").isBlank())
                .map(key -> "Add the label '" + key + " = ...' to " + file)
                .toList();
    }

    private static Properties load(String resource) throws IOException {
        Properties properties = new Properties();
        try (Reader in = new InputStreamReader(requireNonNull(FieldTest.class.getResourceAsStream(resource)), UTF_8)) {
            properties.load(in);
        }
        return properties;
    }
}
