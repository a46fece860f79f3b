package org.openibrd.sites;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.ECPoint;
import java.security.spec.ECPrivateKeySpec;
import java.security.spec.ECPublicKeySpec;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x9.ECNamedCurveTable;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;
import org.openibrd.config.Home;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/** A P-256 key with its self-signed certificate. Sites trust the key's pin, not the certificate's names or dates. */
public record SiteKey(PrivateKey key, X509Certificate certificate) {
    static final int SEED_BYTES = 32;

    private static final String CURVE = "secp256r1";
    private static final Duration LIFE = Duration.ofDays(20 * 365);

    public static SiteKey generate(String site, String host, Instant now) {
        return fromSeed(Tokens.bytes(SEED_BYTES), site, host, now);
    }

    /** The same seed gives the same pin, which is how an invitation carries a key in few characters. */
    public static SiteKey fromSeed(byte[] seed, String name, String host, Instant now) {
        try {
            AlgorithmParameters parameters = AlgorithmParameters.getInstance("EC");
            parameters.init(new ECGenParameterSpec(CURVE));
            ECParameterSpec curve = parameters.getParameterSpec(ECParameterSpec.class);
            BigInteger secret = new BigInteger(1, seed)
                    .mod(curve.getOrder().subtract(BigInteger.ONE))
                    .add(BigInteger.ONE);
            var product =
                    ECNamedCurveTable.getByName(CURVE).getG().multiply(secret).normalize();
            ECPoint point = new ECPoint(
                    product.getAffineXCoord().toBigInteger(),
                    product.getAffineYCoord().toBigInteger());
            KeyFactory keys = KeyFactory.getInstance("EC");
            PrivateKey key = keys.generatePrivate(new ECPrivateKeySpec(secret, curve));
            return new SiteKey(key, sign(key, keys.generatePublic(new ECPublicKeySpec(point, curve)), name, host, now));
        } catch (GeneralSecurityException | OperatorCreationException | IOException e) {
            throw new IllegalStateException("A key could not be made", e);
        }
    }

    public static SiteKey load(Home home) {
        try {
            return new SiteKey(
                    Pem.privateKey(Files.readString(home.siteKey())),
                    Pem.certificates(Files.readString(home.siteCertificate())).getFirst());
        } catch (AccessDeniedException e) {
            throw home.denied(e);
        } catch (IOException | RefusedException e) {
            throw RefusedException.unavailable(
                    "The site's key in " + home.keys() + " is missing or damaged. Restore that folder from a backup.",
                    e);
        }
    }

    public void save(Home home) throws IOException {
        Home.writePrivate(home.siteKey(), Pem.write(key));
        Home.writePrivate(home.siteCertificate(), Pem.write(certificate));
    }

    public String pin() {
        return pin(certificate);
    }

    public static String pin(X509Certificate certificate) {
        return Tokens.sha256(certificate.getPublicKey().getEncoded());
    }

    @Override
    public String toString() {
        return "SiteKey " + pin();
    }

    private static X509Certificate sign(PrivateKey key, PublicKey publicKey, String name, String host, Instant now)
            throws GeneralSecurityException, OperatorCreationException, IOException {
        X500Name subject = new X500NameBuilder()
                .addRDN(BCStyle.O, "OpenIBRD")
                .addRDN(BCStyle.CN, name)
                .build();
        X509v3CertificateBuilder builder = new JcaX509v3CertificateBuilder(
                subject,
                new BigInteger(1, Tokens.bytes(16)),
                Date.from(now.minus(Duration.ofDays(1))),
                Date.from(now.plus(LIFE)),
                subject,
                publicKey);
        // For other programs' clients, which check the host name.
        int kind = IPAddress.isValid(host) ? GeneralName.iPAddress : GeneralName.dNSName;
        builder.addExtension(Extension.subjectAlternativeName, false, new GeneralNames(new GeneralName(kind, host)));
        return new JcaX509CertificateConverter()
                .getCertificate(builder.build(new JcaContentSignerBuilder("SHA256withECDSA").build(key)));
    }
}
