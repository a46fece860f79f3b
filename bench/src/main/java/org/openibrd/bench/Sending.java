package org.openibrd.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.openibrd.text.Json;

/** One upload through the API, timed from the first byte sent until the job reports that it is done. */
final class Sending {
    private final BenchSite site;
    private final long start = System.nanoTime();
    private final String job;

    /** When each count of stored records was first seen. For none, when it was last seen: storing began after that. */
    private final NavigableMap<Integer, Double> progress = new TreeMap<>();

    private double seconds;

    Sending(BenchSite site, Path file) throws IOException, InterruptedException {
        this(site, file, "");
    }

    Sending(BenchSite site, Path file, String query) throws IOException, InterruptedException {
        this.site = site;
        try (HttpClient http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()) {
            HttpResponse<String> accepted = http.send(
                    HttpRequest.newBuilder(URI.create(site.config.listenUrl() + "/api/v1/uploads" + query))
                            .header("Authorization", "Bearer " + site.keys.admin())
                            .POST(HttpRequest.BodyPublishers.ofFile(file))
                            .build(),
                    HttpResponse.BodyHandlers.ofString());
            job = accepted.headers().firstValue("Location").orElseThrow(() -> new IOException(accepted.body()));
        }
        progress.put(0, Timings.secondsSince(start));
    }

    /** Waits for the end, and requires every record to have had this fate. */
    Sending finish(String fate) throws Exception {
        try (HttpCaller caller = site.administrator()) {
            Timings.await(
                    Duration.ofMillis(100), () -> look(caller).path("finished").asBoolean());
            seconds = Timings.secondsSince(start);
            JsonNode end = look(caller);
            if (!end.path("state").asText().equals("done") || !end.path(fate).equals(end.path("total"))) {
                throw new IOException("Not every record was " + fate + ": " + end);
            }
        }
        return this;
    }

    /** Asks the site how many records it has dealt with. */
    int ask() throws IOException {
        try (HttpCaller caller = site.administrator()) {
            JsonNode state = look(caller);
            if (state.path("finished").asBoolean()
                    && !state.path("state").asText().equals("done")) {
                throw new IOException("The upload has stopped: " + state);
            }
            return state.path("processed").asInt();
        }
    }

    /** If the job has ended meanwhile, the site refuses, and that is as good. */
    void cancel() throws IOException {
        try (HttpCaller caller = site.administrator()) {
            caller.send("POST", job + "/cancel", Map.of()).answer();
        }
    }

    double seconds() {
        return seconds;
    }

    /** The microseconds that a record took to store, over about the last so many. */
    double microsOfLast(int records) {
        Map.Entry<Integer, Double> last = progress.lastEntry();
        Map.Entry<Integer, Double> from =
                Objects.requireNonNullElse(progress.floorEntry(last.getKey() - records), progress.firstEntry());
        return 1e6 * (last.getValue() - from.getValue()) / (last.getKey() - from.getKey());
    }

    private JsonNode look(HttpCaller caller) throws IOException {
        JsonNode state = Json.MAPPER.readTree(caller.get(job).expect(200).body());
        int processed = state.path("processed").asInt();
        if (processed == 0 || !progress.containsKey(processed)) {
            progress.put(processed, Timings.secondsSince(start));
        }
        return state;
    }
}
