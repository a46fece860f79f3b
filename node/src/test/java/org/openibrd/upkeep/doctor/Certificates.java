package org.openibrd.upkeep.doctor;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.ASN1Encodable;
import org.bouncycastle.asn1.ASN1ObjectIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.openibrd.config.Home;
import org.openibrd.sites.Pem;
import org.openibrd.sites.SiteKey;

/** A certificate authority for the pages. Its certificates also name 127.0.0.1, where the tests call. */
final class Certificates {
    private final SiteKey authority = SiteKey.generate("authority", "authority.example.org", Instant.now());

    /** Writes the two files that the manual names. */
    void issue(Path home, String host) throws Exception {
        SiteKey own = SiteKey.generate("web", host, Instant.now());
        GeneralName[] names = {
            new GeneralName(GeneralName.dNSName, host), new GeneralName(GeneralName.iPAddress, "127.0.0.1")
        };
        write(home, new SiteKey(own.key(), sign(own, Extension.subjectAlternativeName, new GeneralNames(names))));
    }

    static void write(Path home, SiteKey key) throws IOException {
        Home.writePrivate(home.resolve("tls/privkey.pem"), Pem.write(key.key()));
        Home.writePrivate(home.resolve("tls/fullchain.pem"), Pem.write(key.certificate()));
    }

    /** Trusts this authority alone. */
    SSLContext trust() throws Exception {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setCertificateEntry("authority", sign(authority, Extension.basicConstraints, new BasicConstraints(true)));
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return context;
    }

    private X509Certificate sign(SiteKey subject, ASN1ObjectIdentifier extension, ASN1Encodable value)
            throws Exception {
        return new JcaX509CertificateConverter()
                .getCertificate(new JcaX509v3CertificateBuilder(
                                authority.certificate(),
                                BigInteger.ONE,
                                subject.certificate().getNotBefore(),
                                Date.from(Instant.now().plus(Duration.ofDays(90))),
                                subject.certificate().getSubjectX500Principal(),
                                subject.certificate().getPublicKey())
                        .addExtension(extension, false, value)
                        .build(new JcaContentSignerBuilder("SHA256withECDSA").build(authority.key())));
    }
}
