package org.openibrd.upkeep.doctor;

import java.net.IDN;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.bouncycastle.asn1.x509.GeneralName;
import org.openibrd.config.Config;
import org.openibrd.config.Network;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.db.SiteState;
import org.openibrd.sites.WebCertificate;
import org.openibrd.text.RefusedException;

/** Whether people on other machines can use {@code web.url}, as far as the site can tell without calling it. */
public final class PublicAddress {
    private static final String REACHED = "reached through the proxy";

    private final Config config;
    private final Database database;
    private final InstantSource clock;

    public PublicAddress(Config config, Database database, InstantSource clock) {
        this.config = config;
        this.database = database;
        this.clock = clock;
    }

    /** The site cannot see a proxy's certificate. A request that came over HTTPS shows that the proxy has one. */
    public void noteSecureRequest() {
        if (!config.servesHttps() && !wasReached()) {
            database.update(handle -> SiteState.put(handle, REACHED, config.webUrl()));
        }
    }

    boolean isLocal() {
        return Network.isLoopback(host()) || List.of("0.0.0.0", "::").contains(host());
    }

    /** What is still wrong, if anything. */
    Optional<String> problem() {
        String url = config.webUrl();
        if (isLocal()) {
            return Optional.of("The site's address is " + url + ", which works only on this machine.");
        }
        if (!url.startsWith("https:")) {
            return Optional.of("The site's address is " + url + ", which is not HTTPS.");
        }
        if (!config.get(Settings.WEB_PROXY).isEmpty()) {
            return config.servesHttps() || wasReached()
                    ? Optional.empty()
                    : Optional.of("Nobody has opened this checklist through the proxy yet. Sign in at " + url + ".");
        }
        if (!config.servesHttps()) {
            return Optional.of("The site has no certificate, and no proxy is named in web.proxy.");
        }
        try {
            return problem(WebCertificate.load(config));
        } catch (RefusedException | CertificateParsingException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private Optional<String> problem(WebCertificate certificate) throws CertificateParsingException {
        X509Certificate own = certificate.chain().getFirst();
        if (!certificate.isValidAt(clock.instant())) {
            return Optional.of("The certificate is not valid now. It ends at " + certificate.end() + ".");
        }
        if (Objects.requireNonNullElse(own.getSubjectAlternativeNames(), List.<List<?>>of()).stream()
                .noneMatch(this::isOwnName)) {
            return Optional.of("The certificate is not for " + host() + ", so browsers refuse it.");
        }
        return own.getIssuerX500Principal().equals(own.getSubjectX500Principal())
                ? Optional.of("The certificate is self-signed, so browsers refuse it.")
                : Optional.empty();
    }

    /** An alternative name is its kind and then its value. */
    private boolean isOwnName(List<?> alternative) {
        String name = String.valueOf(alternative.get(1)).toLowerCase(Locale.ROOT);
        if (Network.literal(host()).isPresent()) {
            return alternative.getFirst().equals(GeneralName.iPAddress)
                    && Network.literal(name).equals(Network.literal(host()));
        }
        return alternative.getFirst().equals(GeneralName.dNSName)
                && List.of(host(), host().replaceFirst("^[^.]+", "*")).contains(IDN.toUnicode(name));
    }

    private boolean wasReached() {
        return database.read(handle -> SiteState.get(handle, REACHED)).equals(Optional.of(config.webUrl()));
    }

    /** Not by {@code URI}, which has no host for a name with accents. */
    private String host() {
        return IDN.toUnicode(config.webUrl()
                .replaceFirst("^https?://(?:\\[([^\\]]*)]|([^:/]*)).*", "$1$2")
                .toLowerCase(Locale.ROOT));
    }
}
