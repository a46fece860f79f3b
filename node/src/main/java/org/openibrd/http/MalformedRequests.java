package org.openibrd.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.openibrd.text.Json;
import org.openibrd.text.Language;

/** Says what is wrong with a request that no route can take. The server's own answer would quote its parser. */
final class MalformedRequests implements org.eclipse.jetty.server.Request.Handler {
    static final Pattern STRAY_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");

    /** Other values are ignored. Some clients put a character set there, and release 1.0.0 took their requests. */
    private static final Pattern COMPRESSION = Pattern.compile("(?i)\\b(gzip|deflate|compress|br|zstd)\\b");

    /** The fault of a request that could be parsed, if it has one. */
    static Optional<HttpStatusException> fault(HttpCall call) {
        String encoding = call.header("Content-Encoding");
        if (call.declaredLength() > Route.LARGEST_BODY) {
            return Optional.of(HttpStatusException.of(413, Language.EN));
        }
        if (COMPRESSION.matcher(encoding).find()) {
            return Optional.of(new HttpStatusException(
                            415, "This site does not read compressed requests. Send the body without Content-Encoding.")
                    .with("Accept-Encoding", "identity"));
        }
        if (STRAY_PERCENT.matcher(call.query()).find()) {
            return Optional.of(new HttpStatusException(
                    400, "The address is malformed: a percent sign in it must be written as %25."));
        }
        return Optional.empty();
    }

    /** Answers a request that could not be parsed. */
    @Override
    public boolean handle(org.eclipse.jetty.server.Request request, Response response, Callback done) {
        int status = response.getStatus();
        boolean api = String.valueOf(request.getHttpURI().getPath()).startsWith("/api/");
        String text = api
                ? Json.write(Map.of("status", status, "title", StatusTitles.of(status), "detail", advice(status)))
                : advice(status);
        response.getHeaders().put("Content-Type", api ? "application/problem+json" : "text/plain; charset=utf-8");
        response.write(true, ByteBuffer.wrap(text.getBytes(UTF_8)), done);
        return true;
    }

    private static String advice(int status) {
        String limit = (HttpPort.LARGEST_HEADER >> 10) + " kB";
        return switch (status) {
            case 414 -> "The address is longer than " + limit + ". Shorten it, or send the text in a form.";
            case 431 ->
                "The headers of this request are larger than " + limit
                        + ". In a browser, delete this site's cookies and try again.";
            case 426, 505 -> "This site speaks HTTP/1.0 and HTTP/1.1. Use one of them.";
            case 500 -> Language.EN.say("page.refused.500");
            default -> "The address or a header of this request is malformed. Check them, and send it again.";
        };
    }
}
