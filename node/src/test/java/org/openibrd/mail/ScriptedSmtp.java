package org.openibrd.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;

/** An SMTP server on loopback that takes everything, but for the commands to which a test gives it another reply. */
final class ScriptedSmtp implements AutoCloseable {
    /** As a reply, it resets the connection. */
    static final String RESET = "reset";

    /** By the start of the command. "." is the end of a letter, and "hello" the greeting. */
    final Map<String, String> replies = new ConcurrentHashMap<>();

    final List<String> commands = new CopyOnWriteArrayList<>();

    /** Every letter that was sent in full, whatever the reply. */
    final List<String> letters = new CopyOnWriteArrayList<>();

    /** How long it takes over each letter before it replies. */
    volatile Duration scan = Duration.ZERO;

    private final ServerSocket listener = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());

    ScriptedSmtp() throws IOException {
        Thread.startVirtualThread(this::listen);
    }

    Map<Setting<?>, String> settings() {
        return Map.of(
                Settings.MAIL_HOST, "127.0.0.1",
                Settings.MAIL_PORT, Integer.toString(listener.getLocalPort()),
                Settings.MAIL_SECURITY, "none");
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private void listen() {
        while (!listener.isClosed()) {
            try (Socket client = listener.accept()) {
                converse(client);
            } catch (IOException | InterruptedException hungUp) {
                // The end of one session, or of the test.
            }
        }
    }

    private void converse(Socket client) throws IOException, InterruptedException {
        BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
        answer(client, "hello", "220 Ready");
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            commands.add(line);
            String usual = line.equals("DATA") ? "354 Go on" : line.startsWith("AUTH") ? "235 Welcome" : "250 OK";
            if (answer(client, line, usual).startsWith("354")) {
                StringBuilder letter = new StringBuilder();
                for (String text = in.readLine(); text != null && !text.equals("."); text = in.readLine()) {
                    letter.append(text).append('\n');
                }
                letters.add(letter.toString());
                Thread.sleep(scan);
                answer(client, ".", "250 Taken");
            }
        }
    }

    private String answer(Socket client, String command, String usual) throws IOException {
        String reply = replies.entrySet().stream()
                .filter(scripted -> command.startsWith(scripted.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(usual);
        if (reply.equals(RESET)) {
            client.setSoLinger(true, 0);
            throw new IOException("Reset");
        }
        client.getOutputStream().write((reply + "\r\n").getBytes(UTF_8));
        return reply;
    }
}
