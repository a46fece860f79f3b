package org.openibrd.sites.profile;

import java.util.Base64;
import org.openibrd.text.Tokens;

/**
 * A site's logo, as {@link LogoFiles} drew it.
 *
 * @param version differs for each picture, so that browsers may keep a logo for good
 */
public record Logo(String version, String base64) {
    static Logo of(String base64) {
        return new Logo(Tokens.sha256(base64).substring(0, 16), base64);
    }

    public byte[] png() {
        return Base64.getDecoder().decode(base64);
    }
}
