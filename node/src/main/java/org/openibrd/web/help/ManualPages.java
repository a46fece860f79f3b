package org.openibrd.web.help;

import gg.jte.generated.precompiled.help.JtemanualGenerated;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.openibrd.auth.Permission;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.web.Templates;

/** The manual, which alarms link to. It is public, because nobody can sign in while the database is down. */
public final class ManualPages {
    private final Map<String, ManualPage> read = new ConcurrentHashMap<>();

    public List<Route> routes() {
        return List.of(Route.get("/manual/{page}", Permission.PUBLIC, this::page));
    }

    private Reply page(Request request) {
        ManualPage page = read.computeIfAbsent(
                request.path("page"),
                name -> markdown(name)
                        .map(ManualPage::of)
                        .orElseThrow(() -> HttpStatusException.of(404, request.language())));
        return Templates.page(JtemanualGenerated::render, page);
    }

    private static Optional<String> markdown(String name) {
        if (!name.matches("[a-z-]+")) {
            return Optional.empty();
        }
        try (InputStream file = ManualPages.class.getResourceAsStream("/manual/" + name + ".md")) {
            return file == null
                    ? Optional.empty()
                    : Optional.of(new String(file.readAllBytes(), StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
