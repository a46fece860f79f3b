package org.openibrd.soap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.time.Instant;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Remote;
import org.openibrd.sites.Invitations;
import org.openibrd.sites.SiteKey;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.TestSite;

class SyncPortTest {
    @TempDir
    static Path folder;

    @AutoClose
    static TestSite north;

    @BeforeAll
    static void serve() throws IOException {
        north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
    }

    @Test
    void aClientWithoutAPinnedCertificateGetsNothing() throws Exception {
        KeyStore trusted = KeyStore.getInstance("JKS");
        trusted.load(null, null);
        trusted.setCertificateEntry("north", SiteKey.load(north.home).certificate());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(trusted);
        SSLContext noKey = SSLContext.getInstance("TLS");
        noKey.init(null, trust.getTrustManagers(), null);
        SiteKey lookAlike = SiteKey.generate("north", "127.0.0.1", Instant.now());

        assertThatThrownBy(() -> get(client(noKey), wsdl())).isInstanceOf(IOException.class);
        assertThatThrownBy(() -> get(client(lookAlike), wsdl())).isInstanceOf(IOException.class);
        assertThatThrownBy(() -> get(client(noKey), wsdl().replace("https:", "http:")))
                .isInstanceOf(IOException.class);
        assertThatThrownBy(() -> everything(remote(lookAlike))).hasMessageContaining("does not know this site's key");
    }

    @Test
    void anInvitationOpensNothingButJoining() throws Exception {
        SiteKey invited = north.node.invitations.issue(Invitations.USUAL_LIFE).key(Instant.now());

        assertThatThrownBy(() -> everything(remote(invited))).hasMessage("An invitation allows only joining.");
        assertThat(get(client(invited), wsdl()).statusCode()).isEqualTo(403);
    }

    @Test
    void aSiteWithAnotherKeyThanThePinnedOneIsNotCalled() {
        Remote remote = new SoapRemote(SiteKey.load(north.home), north.node.config.syncUrl(), "0".repeat(64));
        assertThatThrownBy(() -> everything(remote)).hasMessageContaining("another key than the one pinned");
    }

    @Test
    void aMemberGetsTheContractUntilItIsRemovedEvenOnAnOpenConnection() throws Exception {
        SiteKey key = SiteKey.generate("east", "127.0.0.1", Instant.now());
        north.node.ledger.update(transaction -> north.node.sites.add(
                transaction,
                Author.SYSTEM,
                "east",
                "https://127.0.0.1:" + FreePorts.take() + "/sync",
                key.certificate()));
        HttpClient client = client(key);
        String schema = north.node.config.syncUrl() + "?xsd=1";

        assertThat(get(client, wsdl()).body())
                .contains("putObjects", "location=\"" + north.node.config.syncUrl() + "\"", schema);
        assertThat(get(client, schema).body()).contains("WireChange");
        assertThat(everything(remote(key)).complete()).isTrue();

        north.node.sites.remove(Author.SYSTEM, "east");
        assertThat(get(client, wsdl()).statusCode()).isEqualTo(403);
    }

    private static String wsdl() {
        return north.node.config.syncUrl() + "?wsdl";
    }

    private static Remote remote(SiteKey key) {
        return new SoapRemote(
                key, north.node.config.syncUrl(), SiteKey.load(north.home).pin());
    }

    private static Remote.Batch everything(Remote remote) {
        return remote.get(VersionVector.NONE, 100, Duration.ZERO);
    }

    private static HttpClient client(SiteKey key) {
        return client(PinnedTls.context(key, SiteKey.load(north.home).pin()::equals));
    }

    private static HttpClient client(SSLContext tls) {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .sslContext(tls)
                .build();
    }

    private static HttpResponse<String> get(HttpClient client, String url) throws Exception {
        return client.send(
                HttpRequest.newBuilder(URI.create(url))
                        .timeout(Duration.ofSeconds(60))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
