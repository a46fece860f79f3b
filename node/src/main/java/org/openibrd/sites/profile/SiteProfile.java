package org.openibrd.sites.profile;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.text.Language;

/**
 * What a site says about itself, as it stood at one moment.
 *
 * @param written what the administrators wrote, without the empty fields
 * @param defaults what stands in for a field that is written in no language
 */
public record SiteProfile(
        Map<Language, Map<ProfileField, String>> written, Map<ProfileField, String> defaults, Optional<Logo> logo) {
    /** A text, and the language that it is in, which may not be the reader's. */
    public record Text(String words, Language language) {}

    /** Exactly what was written in this language, or "". */
    public String written(ProfileField field, Language language) {
        return written.getOrDefault(language, Map.of()).getOrDefault(field, "");
    }

    /** In the reader's language, or else in English, or else in any: a foreign address is better than none. */
    public Text text(ProfileField field, Language reader) {
        return Stream.concat(Stream.of(reader, Language.EN), Arrays.stream(Language.values()))
                .map(language -> new Text(written(field, language), language))
                .filter(text -> !text.words().isEmpty())
                .findFirst()
                .orElseGet(() -> new Text(defaults.getOrDefault(field, ""), reader));
    }

    public String get(ProfileField field, Language reader) {
        return text(field, reader).words();
    }

    public String name(Language reader) {
        return get(ProfileField.NAME, reader);
    }

    public List<ProfileLink> links(Language reader) {
        return ProfileLink.in(get(ProfileField.LINKS, reader));
    }

    /** True if the contact page gives some way to reach the site's administrator. */
    public boolean hasContact() {
        return Stream.of(ProfileField.EMAIL, ProfileField.PHONE, ProfileField.ADDRESS)
                .anyMatch(field -> !get(field, Language.EN).isEmpty());
    }
}
