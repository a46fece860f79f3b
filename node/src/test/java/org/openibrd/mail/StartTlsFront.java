package org.openibrd.mail;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.openibrd.sites.SiteKey;

/**
 * Gives GreenMail the STARTTLS that it lacks. On loopback, it takes nothing but EHLO and STARTTLS in the clear, and then
 * relays the decrypted session. It refuses recipients named "gone", as a real server refuses unknown ones.
 */
public final class StartTlsFront implements AutoCloseable {
    final List<String> heardInClear = new CopyOnWriteArrayList<>();

    private final ServerSocket listener = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
    private final SSLContext tls = SSLContext.getInstance("TLS");
    private final int serverPort;

    public StartTlsFront(SiteKey key, int serverPort) throws IOException, GeneralSecurityException {
        this.serverPort = serverPort;
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry("mail", key.key(), new char[0], new Certificate[] {key.certificate()});
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, new char[0]);
        tls.init(keys.getKeyManagers(), null, null);
        Thread.ofVirtual().start(this::listen);
    }

    public int port() {
        return listener.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void listen() {
        while (!listener.isClosed()) {
            try (Socket client = listener.accept();
                    Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort)) {
                say(client, line(server));
                heardInClear.add(line(client));
                say(client, "250-front\r\n250 STARTTLS");
                heardInClear.add(line(client));
                say(client, "220 Go ahead");
                relay((SSLSocket) tls.getSocketFactory().createSocket(client, null, true), server);
            } catch (IOException hungUp) {
                // The end of one session, or of the test.
            }
        }
    }

    private static void relay(SSLSocket client, Socket server) throws IOException {
        client.startHandshake();
        Thread.ofVirtual().start(() -> {
            try {
                server.getInputStream().transferTo(client.getOutputStream());
            } catch (IOException hungUp) {
                // The session is over.
            }
        });
        while (true) {
            String line = line(client);
            if (line.startsWith("RCPT TO:<gone@")) {
                say(client, "550 5.1.1 No such user");
            } else {
                say(server, line);
            }
        }
    }

    /** Unbuffered, so that nothing of the handshake is read with it. */
    private static String line(Socket from) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = from.getInputStream().read();
                c != '\n';
                c = from.getInputStream().read()) {
            if (c < 0) {
                throw new IOException("Hung up");
            }
            line.append((char) c);
        }
        return line.toString().replace("\r", "");
    }

    private static void say(Socket to, String line) throws IOException {
        to.getOutputStream().write((line + "\r\n").getBytes(StandardCharsets.ISO_8859_1));
    }
}
