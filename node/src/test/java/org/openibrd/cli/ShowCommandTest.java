package org.openibrd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Field;
import org.openibrd.testing.Http;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.RefusedException;
import picocli.CommandLine;

class ShowCommandTest {
    @AutoClose
    private static TestSite site;

    @BeforeAll
    static void found(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        Map<Field, String> fields = Samples.withCredentials(Samples.epirb(1));
        fields.put(Field.STATUS, "LOST");
        site.register(fields);
    }

    @Test
    void printsCautionsThenContactsThenTheRest() {
        assertThat(show(Samples.epirbId(1)))
                .containsSubsequence("reported lost", "Ben Marsh", "+44 20 7946 0002 (Home)", "Étoile", "Ann Marsh")
                .doesNotContain("your pet");
    }

    @Test
    void printsTheSameJsonAsTheApi() {
        assertThat(show(Samples.epirbId(1), "--json").strip())
                .isEqualTo(Http.api(site, "rcc", Role.SAR)
                        .get("/api/v1/beacons/" + Samples.epirbId(1))
                        .body());
    }

    @Test
    void refusesAnUnknownId() {
        assertThatThrownBy(() -> show(Samples.epirbId(2)))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("is not registered");
    }

    private static String show(String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Shell shell = new Shell(
                Map.of("IBRD_HOME", site.home.root().toString()),
                InputStream.nullInputStream(),
                out,
                new PrintWriter(new StringWriter()));
        assertThat(CommandLine.populateCommand(new ShowCommand(shell), arguments)
                        .call())
                .isZero();
        shell.out().flush();
        return out.toString(UTF_8);
    }
}
