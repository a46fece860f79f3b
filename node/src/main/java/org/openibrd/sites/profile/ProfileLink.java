package org.openibrd.sites.profile;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.RefusedException;

/** One of a site's own links. It is written on one line: the label, and then an http, https or mailto address. */
public record ProfileLink(String label, String href) {
    static List<ProfileLink> in(String text) {
        return text.lines().map(ProfileLink::read).flatMap(Optional::stream).toList();
    }

    static void requireReadable(String text) {
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            if (!lines.get(i).isBlank() && read(lines.get(i)).isEmpty()) {
                throw RefusedException.invalid("Line " + (i + 1) + " of the links must end with an address that starts"
                        + " with https://, http:// or mailto:, and that holds no space, user name or password.");
            }
        }
    }

    private static Optional<ProfileLink> read(String line) {
        List<String> words = List.of(line.strip().split("\\h+", -1));
        String href = words.getLast();
        String label = words.size() == 1 ? href : String.join(" ", words.subList(0, words.size() - 1));
        return isAllowed(href) ? Optional.of(new ProfileLink(label, href)) : Optional.empty();
    }

    private static boolean isAllowed(String href) {
        try {
            URI uri = new URI(href);
            return switch (Objects.requireNonNullElse(uri.getScheme(), "").toLowerCase(Locale.ROOT)) {
                // The authority and not the host, which URI leaves empty for a domain with accents.
                case "http", "https" ->
                    uri.getRawAuthority() != null && !uri.getRawAuthority().contains("@");
                case "mailto" ->
                    EmailAddresses.isWellFormed(uri.getSchemeSpecificPart().replaceFirst("\\?.*", ""));
                default -> false;
            };
        } catch (URISyntaxException malformed) {
            return false;
        }
    }
}
