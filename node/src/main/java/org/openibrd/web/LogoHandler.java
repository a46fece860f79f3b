package org.openibrd.web;

import java.util.function.Supplier;
import org.openibrd.http.HttpStatusException;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.RequestHandler;
import org.openibrd.sites.profile.Logo;
import org.openibrd.sites.profile.SiteProfile;
import org.openibrd.text.RefusedException;

/** Serves the site's logo from memory. It is not a page's route, which would ask the database who is signed in. */
public final class LogoHandler implements RequestHandler {
    private static final String PATH = "/logo.png";

    private final Supplier<SiteProfile> profile;

    public LogoHandler(Supplier<SiteProfile> profile) {
        this.profile = profile;
    }

    static String href(Logo logo) {
        return PATH + "?v=" + logo.version();
    }

    @Override
    public boolean serves(String path) {
        return path.equals(PATH);
    }

    @Override
    public Reply answer(Request request) {
        if (!request.method().equals("GET")) {
            throw HttpStatusException.of(405, request.language()).with("Allow", "GET");
        }
        Logo logo = profile.get().logo().orElseThrow(() -> HttpStatusException.of(404, request.language()));
        Reply reply = Reply.bytes("image/png", logo.png());
        // Another process may already link to a newer logo, and this one must not be kept under that address.
        return request.query().get("v").equals(logo.version())
                ? reply.header("Cache-Control", "max-age=31536000, immutable")
                : reply;
    }

    @Override
    public Reply refuse(Request request, RefusedException exception) {
        return Reply.text(exception.phrase().in(request.language()));
    }
}
