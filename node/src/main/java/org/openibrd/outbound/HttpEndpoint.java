package org.openibrd.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.ProxySelector;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.openibrd.config.Config;
import org.openibrd.config.Setting;
import org.openibrd.text.RefusedException;

/**
 * The URL in a setting, to which the site posts. A user name and password in the URL are sent as Basic authentication.
 * The path and the query may hold a key too, so no message repeats the URL, and no failure has a cause that might.
 */
public final class HttpEndpoint {
    private static final Pattern CREDENTIALS = Pattern.compile("(?<=^https?://)([^/?#:]*)(?::([^/?#]*))?@");
    private static final int PATIENCE_SECONDS = 20;
    private static final int LONGEST_ANSWER = 65_536;

    /** The body is cut short if it is very long. */
    public record Answer(int status, String body) {
        @Override
        public String toString() {
            return "HTTP status " + status;
        }
    }

    private final String setting;
    private final String url;
    private final Map<String, String> environment;

    public HttpEndpoint(Config config, Setting<String> setting, Map<String, String> environment) {
        this.setting = setting.name();
        this.url = config.get(setting);
        this.environment = environment;
    }

    public boolean isSet() {
        return !url.isEmpty();
    }

    /** Follows no redirect. Throws a {@link RefusedException} that says in plain words why there was no answer. */
    public Answer post(String contentType, String body, Optional<SSLContext> tls) {
        HttpRequest.Builder request =
                request().header("Content-Type", contentType).POST(HttpRequest.BodyPublishers.ofString(body));
        HttpClient.Builder builder = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
        tls.ifPresent(builder::sslContext);
        Optional<OutboundProxy> proxy =
                OutboundProxy.towards(request.build().uri().getHost(), environment);
        proxy.ifPresent(through -> builder.proxy(ProxySelector.of(through.address())));
        proxy.flatMap(OutboundProxy::authorization).ifPresent(value -> request.header("Proxy-Authorization", value));
        HttpClient client = builder.build();
        try {
            Answer answer = client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofInputStream())
                    .thenApplyAsync(HttpEndpoint::read, Thread::startVirtualThread)
                    .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
            if (answer.status() == 407) {
                throw RefusedException.unavailable("The proxy asks for a user name and password. Check HTTPS_PROXY.");
            }
            return answer;
        } catch (ExecutionException | TimeoutException e) {
            throw RefusedException.unavailable(explain(e, proxy));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw RefusedException.unavailable("This site is stopping.");
        } finally {
            client.shutdownNow();
        }
    }

    private HttpRequest.Builder request() {
        Matcher credentials = CREDENTIALS.matcher(url);
        try {
            HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(credentials.replaceFirst("")));
            if (credentials.find(0)) {
                String pair = credentials.group(1) + ":" + (credentials.group(2) == null ? "" : credentials.group(2));
                request.header(
                        "Authorization",
                        "Basic "
                                + Base64.getEncoder()
                                        .encodeToString(decode(pair).getBytes(UTF_8)));
            }
            return request;
        } catch (IllegalArgumentException quotesTheUrl) {
            throw RefusedException.unavailable(
                    setting + " cannot be used. In a password, write / as %2F, ? as %3F and # as %23.");
        }
    }

    /** A plus sign, and a percent sign that starts no escape, stand for themselves. */
    private static String decode(String text) {
        return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }

    private static Answer read(HttpResponse<InputStream> response) {
        // A proxy's refusal to open a tunnel comes without a body.
        try (InputStream body = response.body() == null ? InputStream.nullInputStream() : response.body()) {
            return new Answer(response.statusCode(), new String(body.readNBytes(LONGEST_ANSWER), UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String explain(Exception failure, Optional<OutboundProxy> proxy) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SSLException) {
                return "TLS with the server in " + setting + " failed. Check that its certificate is trusted.";
            }
        }
        return "The server in " + setting
                + (failure instanceof TimeoutException ? " does not answer" : " cannot be reached")
                + proxy.map(through -> " through the proxy " + through + ". Check that setting and HTTPS_PROXY.")
                        .orElse(". Check that setting.");
    }
}
