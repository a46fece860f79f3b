package org.openibrd.soap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.cli.SiteProcess;
import org.openibrd.config.Settings;
import org.openibrd.db.Dialect;
import org.openibrd.sites.SiteKey;
import org.openibrd.testing.RawHttp;
import org.openibrd.testing.TestSite;

/** A real process, because Java reads these settings once. */
class HardenedMachineTest {
    @Test
    void aSiteNeedsNoTemporaryFolderAndNoDnsAndSignsInAtItsProxy(@TempDir Path folder) throws Exception {
        TestSite site = TestSite.found(folder, "north", Dialect.SQLITE);
        SSLContext east = PinnedTls.context(
                Guest.of(site, "east").key(), SiteKey.load(site.home).pin()::equals);
        site.close();
        // Every look-up of a name or an address waits for ever on this pipe.
        Path hosts = folder.resolve("hosts");
        assertThat(new ProcessBuilder("mkfifo", hosts.toString()).start().waitFor())
                .isZero();
        String options = "-Djdk.net.hosts.file=" + hosts + " -Djava.io.tmpdir=" + folder.resolve("absent");
        try (ServerSocket proxy = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
                SiteProcess process = new SiteProcess(
                        site.home,
                        Map.of(
                                "JAVA_TOOL_OPTIONS",
                                options,
                                "https_proxy",
                                "http://ann:p%40ss@127.0.0.1:" + proxy.getLocalPort(),
                                "no_proxy",
                                ""))) {
            int port = process.awaitHealth().config().get(Settings.SYNC_PORT);
            try (RawHttp peer = new RawHttp(east.getSocketFactory().createSocket("127.0.0.1", port))) {
                assertThat(peer.send("GET /sync?wsdl HTTP/1.0\n\n").untilClosed())
                        .contains("putObjects");
            }
            proxy.setSoTimeout(120_000);
            try (Socket caller = proxy.accept()) {
                BufferedReader head = new BufferedReader(new InputStreamReader(caller.getInputStream(), ISO_8859_1));
                assertThat(head.lines().takeWhile(line -> !line.isEmpty()))
                        .contains("Proxy-Authorization: Basic "
                                + Base64.getEncoder().encodeToString("ann:p@ss".getBytes(ISO_8859_1)));
            }
        }
    }
}
