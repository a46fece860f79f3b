package org.openibrd.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Receiver;

class HttpEndpointTest {
    @TempDir
    Path folder;

    @AutoClose
    final Receiver receiver = new Receiver();

    HttpEndpointTest() throws IOException {}

    @ParameterizedTest
    @CsvSource({"ann:s3cret, ann:s3cret", "a%40b:p%2F+@:100%, a@b:p/+@:100%", "key, key:", "ann:%C5%A1, ann:š"})
    void credentialsInTheUrlAreSentAsBasicAuthentication(String written, String meant) {
        post(receiver.url().replace("://", "://" + written + "@") + "?to=a@b", Map.of());

        assertThat(receiver.calls).singleElement().satisfies(call -> {
            assertThat(call.headers().getFirst("Authorization")).isEqualTo(basic(meant));
            assertThat(call.target()).isEqualTo("/in?to=a@b");
            assertThat(call.body()).isEqualTo("Étoile");
        });
    }

    @Test
    void aPostGoesThroughTheProxyUnlessTheHostIsExcepted() {
        String elsewhere = "http://127.0.0.1:" + FreePorts.take() + "/cap";
        String proxy = receiver.url().replace("://", "://pat:word@");
        post(elsewhere, Map.of("HTTPS_PROXY", proxy, "NO_PROXY", ""));
        post(receiver.url(), Map.of("HTTPS_PROXY", proxy));

        assertThat(receiver.calls).extracting(Receiver.Call::target).containsExactly(elsewhere, "/in");
        assertThat(receiver.calls)
                .extracting(call -> call.headers().getFirst("Proxy-Authorization"))
                .containsExactly(basic("pat:word"), null);
    }

    @ParameterizedTest
    @CsvSource({
        "http://ann:s3cret@127.0.0.1:PORT/s3cret, '', cannot be reached",
        "https://ann:s3cret@127.0.0.1:PORT/, http://pat:s3cret@127.0.0.1:PORT, through the proxy",
        "http://127.0.0.1:PORT/s3cret|, '', cannot be used"
    })
    void aFailureIsExplainedWithoutTheUrl(String url, String proxy, String words) {
        String port = Integer.toString(FreePorts.take());
        Map<String, String> environment = Map.of("HTTPS_PROXY", proxy.replace("PORT", port), "NO_PROXY", "");
        assertThatThrownBy(() -> post(url.replace("PORT", port), environment))
                .hasMessageContainingAll("notices.cap-url", words)
                .hasMessageNotContaining("s3cret")
                .hasNoCause();
    }

    private void post(String url, Map<String, String> environment) {
        Config config = Config.parse(new Home(folder), "notices.cap-url = " + url, Map.of());
        new HttpEndpoint(config, Settings.NOTICES_CAP_URL, environment).post("text/plain", "Étoile", Optional.empty());
    }

    private static String basic(String pair) {
        return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
    }
}
