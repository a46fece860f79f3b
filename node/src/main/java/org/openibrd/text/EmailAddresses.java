package org.openibrd.text;

import com.ibm.icu.text.IDNA;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The one test of an e-mail address, the one way to compare two, and the form in which one is sent. */
public final class EmailAddresses {
    // One address and nothing else: no spaces, lists, comments or anything that could add a mail header.
    private static final Pattern LOCAL_PART = Pattern.compile("[^\\s@,;:<>()\\[\\]\\\\\"]{1,64}");
    private static final Pattern PUBLIC_DOMAIN =
            Pattern.compile("[A-Za-z0-9][A-Za-z0-9.-]{0,200}\\.[A-Za-z0-9-]{2,63}");
    private static final Pattern ANY_DOMAIN = Pattern.compile("[\\w.-]{1,253}");

    /** ICU also allows symbols, and drops invisible characters. IDNA 2008 allows these joiners and signs in context. */
    private static final Pattern INTERNATIONAL_DOMAIN =
            Pattern.compile("[\\p{L}\\p{M}\\p{N}.\\u200C\\u200D\\u00B7\\u0375\\u05F3\\u05F4\\u0F0B\\u30FB\\u3002-]+");

    /** Loaded with the first domain that needs it. The JDK's own IDNA 2003 turns faß.de into fass.de, a stranger's. */
    private static final class Idna2008 {
        static final IDNA RULES = IDNA.getUTS46Instance(IDNA.NONTRANSITIONAL_TO_ASCII
                | IDNA.USE_STD3_RULES
                | IDNA.CHECK_BIDI
                | IDNA.CHECK_CONTEXTJ
                | IDNA.CHECK_CONTEXTO);
    }

    private EmailAddresses() {}

    public static boolean isWellFormed(String address) {
        return forSending(address, PUBLIC_DOMAIN).isPresent();
    }

    /**
     * The address with its domain in ASCII, or nothing if it is malformed. A local part has no ASCII form, and stays as
     * it is. The domain may be a bare host name, as in an operator's {@code root@localhost}.
     */
    public static Optional<String> forSending(String address) {
        return forSending(address, ANY_DOMAIN);
    }

    /** The same text for every spelling of one address: in any letter case, and with either form of its domain. */
    public static String comparable(String address) {
        String composed = Normalizer.normalize(address.strip(), Normalizer.Form.NFC);
        return forSending(composed).orElse(composed).toLowerCase(Locale.ROOT);
    }

    public static boolean same(String one, String other) {
        return comparable(one).equals(comparable(other));
    }

    /** For limits: many mail services deliver every spelling with dots or a +tag to one mailbox. */
    public static String mailbox(String address) {
        return comparable(address).replaceFirst("\\+[^@]*@", "@").replace(".", "");
    }

    public static boolean isAscii(String address) {
        return address.chars().allMatch(c -> c < 0x80);
    }

    private static Optional<String> forSending(String address, Pattern domains) {
        int at = address.indexOf('@');
        if (at < 0
                || !PlainText.isLine(address)
                || !LOCAL_PART.matcher(address).region(0, at).matches()) {
            return Optional.empty();
        }
        return asciiDomain(address.substring(at + 1))
                .filter(domains.asMatchPredicate())
                .map(domain -> Normalizer.normalize(address.substring(0, at), Normalizer.Form.NFC) + "@" + domain);
    }

    private static Optional<String> asciiDomain(String domain) {
        if (isAscii(domain)) {
            return Optional.of(domain);
        }
        if (!INTERNATIONAL_DOMAIN.matcher(domain).matches()) {
            return Optional.empty();
        }
        IDNA.Info errors = new IDNA.Info();
        String ascii =
                Idna2008.RULES.nameToASCII(domain, new StringBuilder(), errors).toString();
        return errors.hasErrors() ? Optional.empty() : Optional.of(ascii);
    }
}
