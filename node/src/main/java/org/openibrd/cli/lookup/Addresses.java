package org.openibrd.cli.lookup;

import java.net.URI;
import java.util.Locale;
import org.openibrd.config.Network;
import org.openibrd.sites.Sites;
import org.openibrd.text.RefusedException;

/** The rules for where a token may be sent. */
public record Addresses(boolean allowPlainHttp) {
    /** An address that the user gave, in the form in which sites publish theirs. */
    public String given(String typed) {
        String url = typed.strip().replaceAll("/+$", "").toLowerCase(Locale.ROOT);
        if (!Sites.isWebUrl(url)) {
            throw RefusedException.unavailable("--url takes a site's address, such as https://beacons.example.org");
        }
        if (!allows(url)) {
            throw RefusedException.unavailable("The token would travel unencrypted to " + url
                    + ". Use the site's https:// address, or add --allow-plain-http.");
        }
        return url;
    }

    boolean allows(String url) {
        return Sites.isWebUrl(url) && (url.startsWith("https:") || allowPlainHttp || isLoopback(url));
    }

    /** A loopback address in a distant site's list means that site's machine, and here it would be some other program. */
    static boolean mayLearn(String url, String from) {
        return Sites.isWebUrl(url) && (!isLoopback(url) || isLoopback(from));
    }

    private static boolean isLoopback(String url) {
        return Network.isLoopback(URI.create(url).getHost().replaceAll("[\\[\\]]", ""));
    }
}
