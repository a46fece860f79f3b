package org.openibrd.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.jar.JarEntry;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.RequestHandler;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/**
 * The one stylesheet, the one script and the icon. The first two are joined from the files in {@code static/css} and
 * {@code static/js}, in the order of their names. With them are the files of
 * {@code static/failover}, which a browser keeps for when this site is down. None needs a session or the database.
 */
public final class Assets implements RequestHandler {
    private final Map<String, Supplier<Reply>> files = new HashMap<>();
    private final String version;

    public Assets() {
        try {
            byte[] styles = joined("static/css/");
            byte[] scripts = joined("static/js/");
            byte[] icon = read("static/icon.svg");
            files.put("/static/site.css", () -> Reply.bytes("text/css; charset=utf-8", styles));
            files.put("/static/site.js", () -> Reply.bytes("text/javascript; charset=utf-8", scripts));
            files.put("/static/icon.svg", () -> Reply.bytes("image/svg+xml", icon));
            byte[] page = read("static/failover/page.html");
            byte[] pageScript = read("static/failover/page.js");
            files.put("/static/failover.html", () -> Reply.bytes("text/html; charset=utf-8", page));
            files.put("/static/failover.js", () -> Reply.bytes("text/javascript; charset=utf-8", pageScript));
            version = Tokens.sha256(Stream.of(styles, scripts, icon, page, pageScript)
                            .map(Tokens::sha256)
                            .collect(Collectors.joining()))
                    .substring(0, 12);
            // A browser renews the files that the worker keeps only when the worker itself has changed.
            byte[] worker = (text("static/failover/service-worker.js") + "// " + version + "\n").getBytes(UTF_8);
            files.put(
                    "/static/service-worker.js",
                    () -> Reply.bytes("text/javascript; charset=utf-8", worker)
                            .header("Service-Worker-Allowed", "/")
                            .header("Content-Security-Policy", "default-src 'none'; connect-src http: https:"));
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("The program's own files cannot be read", e);
        }
    }

    /** One of the program's own files. */
    public static String text(String name) {
        try {
            return new String(read(name), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The address changes with the content, so browsers may keep it for good. */
    public String href(String name) {
        return "/static/" + name + "?v=" + version;
    }

    @Override
    public boolean serves(String path) {
        return files.containsKey(path);
    }

    @Override
    public Reply answer(Request request) {
        if (!request.method().equals("GET")) {
            throw HttpStatusException.of(405, request.language()).with("Allow", "GET");
        }
        Reply reply = requireNonNull(files.get(request.path())).get();
        return request.query().get("v").equals(version)
                ? reply.header("Cache-Control", "max-age=31536000, immutable")
                : reply;
    }

    @Override
    public Reply refuse(Request request, RefusedException exception) {
        return Reply.text(String.valueOf(exception.getMessage()));
    }

    private static byte[] joined(String folder) throws IOException, URISyntaxException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        for (String name : new TreeSet<>(list(folder))) {
            all.writeBytes(read(name));
            all.write('\n');
        }
        return all.toByteArray();
    }

    private static List<String> list(String folder) throws IOException, URISyntaxException {
        URL url = requireNonNull(Assets.class.getResource("/" + folder), folder);
        if (url.openConnection() instanceof JarURLConnection jar) {
            return jar.getJarFile().stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.startsWith(folder) && !name.endsWith("/"))
                    .toList();
        }
        try (Stream<Path> paths = Files.list(Path.of(url.toURI()))) {
            return paths.map(path -> folder + path.getFileName()).toList();
        }
    }

    private static byte[] read(String name) throws IOException {
        try (InputStream in = requireNonNull(Assets.class.getResourceAsStream("/" + name), name)) {
            return in.readAllBytes();
        }
    }
}
