package org.openibrd.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.util.encoders.Base32;

/** A phone's app, and the paper beside it. It follows RFC 6238 by itself, without the site's library. */
public record Authenticator(String key, List<String> recoveryCodes, String offer) {
    /** From a page that offers a second factor. */
    public static Authenticator scan(Http.Response page) {
        return new Authenticator(
                all(page, "id=\"key\">([A-Z2-7 ]+)<").getFirst().replace(" ", ""),
                all(page, "<li><code>([\\w-]+)<"),
                all(page, "name=\"offer\" value=\"([^\"]+)").getFirst());
    }

    /** Turns the second factor on at the page of someone who is signed in. */
    public static Authenticator setUp(TestSite site, Http http, String path, String password) {
        Authenticator app = scan(http.get(path).expect(200));
        http.post(path, "offer", app.offer(), "code", app.code(site.clock.instant()), "present", password)
                .expect(303);
        return app;
    }

    /** What a page of a sign-in's second step carries. */
    public static String ticket(Http.Response page) {
        return all(page, "name=\"ticket\" value=\"([^\"]+)").getFirst();
    }

    public String code(Instant at) {
        try {
            Mac mac = Mac.getInstance("HmacSHA1");
            mac.init(new SecretKeySpec(Base32.decode(key), "RAW"));
            byte[] hash = mac.doFinal(
                    ByteBuffer.allocate(8).putLong(at.getEpochSecond() / 30).array());
            int number = ByteBuffer.wrap(hash).getInt(hash[19] & 0xf) & 0x7fffffff;
            return String.format(Locale.ROOT, "%06d", number % 1_000_000);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static List<String> all(Http.Response page, String pattern) {
        List<String> found = Pattern.compile(pattern)
                .matcher(page.body())
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(found).as("%s in %s", pattern, page.text()).isNotEmpty();
        return found;
    }
}
