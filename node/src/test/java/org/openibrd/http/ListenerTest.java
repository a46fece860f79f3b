package org.openibrd.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.app.Routes;
import org.openibrd.auth.Permission;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.testing.Waits;
import org.openibrd.text.RefusedException;
import org.openibrd.web.Links;

/** What every route gets from its handler, shown with routes made for the purpose. */
class ListenerTest {
    @AutoClose
    private TestSite site;

    @AutoClose
    private Listener listener;

    private Http visitor;

    @BeforeEach
    void found(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE);
        visitor = new Http(site);
    }

    @Test
    void streamsBodiesInAndBoundsTheRest() {
        Route.Handler sum = request -> {
            Multipart.SentFile file = request.multipart().file().orElseThrow();
            return Reply.text(file.name() + " " + crc(file.content().readAllBytes()) + " "
                    + request.multipart().finish().get("strict"));
        };
        serve(
                Route.post("/large", Permission.PUBLIC, sum).with(Route.Trait.LARGE_BODY),
                Route.post("/small", Permission.PUBLIC, sum),
                Route.post(
                                "/link",
                                Permission.PUBLIC,
                                request -> Reply.text(request.form().get("a")))
                        .with(Route.Trait.NO_CSRF));
        byte[] file = new byte[3 << 20];
        new Random(1).nextBytes(file);
        assertThat(visitor.upload("/large", "été.xlsx", file, "strict", "yes").body())
                .isEqualTo("été.xlsx " + crc(file) + " yes");
        visitor.upload("/small", "a.xlsx", file).expect(413);
        visitor.send("POST", "/link", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(file)))
                .expect(413);
        assertThat(visitor.call("POST", "/link", "a=1+%2B%201").body()).isEqualTo("1 + 1");
        visitor.call("POST", "/large", "csrf=wrong").expect(403);
    }

    @Test
    void neverPassesOffABrokenStreamAsComplete() {
        serve(Route.get(
                "/export/{bytes}",
                Permission.PUBLIC,
                request -> Reply.stream("text/plain", out -> {
                    out.write(new byte[Integer.parseInt(request.path("bytes"))]);
                    if (request.query().has("fail")) {
                        throw RefusedException.unavailable("The database is away.");
                    }
                })));
        assertThat(visitor.get("/export/500000").bytes()).hasSize(500_000);
        assertThat(visitor.get("/export/0").expect(200).bytes()).isEmpty();
        assertThat(visitor.get("/export/10?fail").expect(503).text()).contains("The database is away.");
        assertThatThrownBy(() -> visitor.get("/export/500000?fail")).isInstanceOf(UncheckedIOException.class);
    }

    @Test
    void prefersAFixedSegmentAndCarriesARegistrationsKey() {
        serve(
                Route.get(
                        "/records/{key}",
                        Permission.PUBLIC,
                        request -> Reply.text(Links.key(request).toString())),
                Route.get("/records/all", Permission.PUBLIC, request -> Reply.text("the list")));
        RegistrationKey key = site.register(Samples.plb(1)).key();
        assertThat(visitor.get(Links.record(key)).body()).isEqualTo(key.toString());
        assertThat(visitor.get("/records/all").body()).isEqualTo("the list");
        assertThat(visitor.call("HEAD", "/records/all", "").expect(200).header("Content-Length"))
                .isEqualTo("8");
    }

    @Test
    void finishesTheRequestsInHandWhenClosed() {
        CompletableFuture<Void> begun = new CompletableFuture<>();
        CompletableFuture<Reply> reply = new CompletableFuture<>();
        serve(Route.get("/slow", Permission.PUBLIC, request -> {
            begun.complete(null);
            return reply.join();
        }));
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            CompletableFuture<Http.Response> slow = CompletableFuture.supplyAsync(() -> visitor.get("/slow"), threads);
            begun.join();
            threads.execute(listener::close);
            listener = null;
            Waits.eventually(() -> visitor.get("/health").expect(503));
            reply.complete(Reply.text("done"));
            assertThat(slow.join().body()).isEqualTo("done");
        }
    }

    @Test
    void slowsAStrangerButNoRescuerAtTheSameAddress() {
        serve();
        Http desk = Http.as(site, "rcc", Role.SAR);
        Http script = Http.api(site, "mcc", Role.SAR);
        Http stranger = new Http(site).header("Authorization", "Bearer ibrd_wrong");
        String path = "/beacons/" + site.register(Samples.plb(1)).hexId();
        assertThat(IntStream.range(0, 200)
                        .anyMatch(i -> stranger.get("/api/v1" + path).status() == 429))
                .isTrue();
        assertThat(IntStream.range(0, 20)
                        .anyMatch(i -> !stranger.post("/sign-in", "name", "nobody")
                                .header("Retry-After")
                                .isEmpty()))
                .isTrue();
        desk.get(path).expect(200);
        script.get("/api/v1" + path).expect(200);
        site.clock.move(Duration.ofMinutes(1));
        stranger.get("/api/v1" + path).expect(401);
    }

    private void serve(Route... more) {
        List<Route> pages = new ArrayList<>(Routes.pages(site.node).stream()
                .filter(route -> route.path().matches("/|/sign-in|/sign-out|/disclaimer"))
                .toList());
        pages.addAll(List.of(more));
        listener = Routes.open(
                site.node,
                more.length == 0 ? Routes.pages(site.node) : pages,
                Routes.api(site.node),
                actor -> List.of());
    }

    private static long crc(byte[] bytes) {
        CRC32 crc = new CRC32();
        crc.update(bytes);
        return crc.getValue();
    }
}
