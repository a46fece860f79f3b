package org.openibrd.cli.lookup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import org.openibrd.text.Json;

/** Calls to one site's API. The client that it is given must follow no redirect, so the token goes nowhere else. */
final class SiteApi {
    private static final int LARGEST_ANSWER = 16 << 20;

    /**
     * One answer.
     *
     * @param json missing if the body is no JSON
     * @param caution the site's reason to doubt the answer, or ""
     */
    record Response(int status, String type, String body, JsonNode json, String caution) {
        /** For an answer that is of no use. Another site may do better, even with a token that this one refused. */
        IOException failure() {
            return new IOException(json.path("detail").asText("This is not the answer of a registry site.") + " (HTTP "
                    + status + ")");
        }
    }

    private final HttpClient http;
    private final String url;
    private final String token;

    SiteApi(HttpClient http, String url, String token) {
        this.http = http;
        this.url = url;
        this.token = token;
    }

    Response get(String path) throws IOException, InterruptedException {
        return send(request(path).header("Authorization", "Bearer " + token));
    }

    Response post(String path, String text) throws IOException, InterruptedException {
        return send(request(path)
                .header("Authorization", "Bearer " + token)
                .header("Content-Type", "text/plain; charset=utf-8")
                .POST(HttpRequest.BodyPublishers.ofString(text)));
    }

    /** The addresses in the site's directory. A site of release 1.0.0 has no directory, and lists none. */
    List<String> sites() throws IOException, InterruptedException {
        Response response = send(request("/sites"));
        if (!response.json().has("sites") && response.status() != 404) {
            throw response.failure();
        }
        return response.json()
                .path("sites")
                .valueStream()
                .map(site -> site.path("url").asText("").toLowerCase(Locale.ROOT))
                .filter(listed -> Addresses.mayLearn(listed, url))
                .toList();
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url + "/api/v1" + path));
    }

    private Response send(HttpRequest.Builder request) throws IOException, InterruptedException {
        HttpResponse<InputStream> response = http.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
        try (InputStream in = response.body()) {
            String body = new String(in.readNBytes(LARGEST_ANSWER), UTF_8);
            if (in.read() >= 0) {
                throw new IOException("Its answer is too long.");
            }
            String type = response.headers().firstValue("Content-Type").orElse("");
            JsonNode json = type.contains("json") ? parse(body) : MissingNode.getInstance();
            String caution = json.path("caution")
                    .asText(response.headers().firstValue("IBRD-Caution").orElse(""));
            return new Response(response.statusCode(), type, body, json, caution);
        }
    }

    /** The parser's own message would quote the answer. */
    private static JsonNode parse(String body) {
        try {
            return Json.MAPPER.readTree(body);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }
}
