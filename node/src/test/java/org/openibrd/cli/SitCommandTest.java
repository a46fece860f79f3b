package org.openibrd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openibrd.beacon.HexId;
import org.openibrd.sit.SitHeader;
import org.openibrd.sit.SitParser;
import org.openibrd.sit.SitWriter;
import org.openibrd.sit.SitXml;
import org.openibrd.testing.Ibrd;
import org.openibrd.text.Json;

class SitCommandTest {
    private static final HexId ID = new HexId("1D0C3FA124FFBFF");
    private static final String MESSAGE =
            SitWriter.registration(new SitHeader(17, "2320", Instant.EPOCH, "2270"), ID, "Owner: A Marsh");

    @TempDir
    Path folder;

    @Test
    void printsOneDocumentForAFile() throws IOException {
        Path file = Files.writeString(folder.resolve("in.txt"), MESSAGE);
        assertThat(Ibrd.run("sit", file).ok())
                .startsWith("<?xml")
                .contains("<sitMessage ", "hexId=\"" + ID + "\"")
                .doesNotContain("<sitMessages");
        Files.writeString(file, MESSAGE.repeat(2));
        assertThat(Ibrd.run("sit", file).ok()).containsOnlyOnce("<sitMessages");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
    void printsAnObjectALineFromStandardInput(String encoding) {
        byte[] input = ("Reçu\r\n" + MESSAGE + MESSAGE.replace("/LASSIT\n", "")).getBytes(Charset.forName(encoding));
        Ibrd.Result result = Ibrd.feed(input, "sit", "-", "--json");
        List<JsonNode> lines = result.out()
                .lines()
                .map(line -> Json.read(line, JsonNode.class))
                .toList();
        assertThat(result.status()).isEqualTo(1);
        assertThat(lines).hasSize(2).allSatisfy(line -> {
            assertThat(line.get("sit").intValue()).isEqualTo(925);
            assertThat(line.get("hexIds")).map(JsonNode::asText).containsExactly(ID.digits());
            assertThat(line.at("/fields/1/value").asText()).isEqualTo("2320");
        });
        assertThat(lines.getFirst().get("errors")).isEmpty();
        assertThat(lines.getLast().at("/errors/0/code").asText()).isEqualTo("missing-field");
    }

    @Test
    void writesManyMessagesInPartsAsOneDocument() {
        String many = MESSAGE.repeat(1_200);
        assertThat(Ibrd.feed(many.getBytes(UTF_8), "sit", "-").ok())
                .isEqualTo(
                        SitXml.text(SitXml.document(SitParser.parseAll(many))).strip());
    }

    @Test
    void printsTheSpecifiedDocument() {
        assertThat(Ibrd.feed(MESSAGE.getBytes(UTF_8), "sit", "-", "--format", "cospas")
                        .ok())
                .containsSubsequence("<COSPAS_Output_Document>", "<Fields SITnumber=\"925\">", "<Errors/>")
                .doesNotContain("xmlns");
        assertThat(Ibrd.run("sit", "-", "--json", "--format", "cospas").status())
                .isEqualTo(2);
    }

    @Test
    void tellsNoMessageFromTooMuchAndFromNoFile() {
        Ibrd.Result empty = Ibrd.feed(new byte[0], "sit", "-", "--json");
        assertThat(empty.status()).isEqualTo(1);
        assertThat(empty.out()).contains("no-message");
        Ibrd.Result huge =
                Ibrd.feed(MESSAGE.replace("MARSH", "X".repeat(1_000_000)).getBytes(UTF_8), "sit", "-", "--json");
        assertThat(huge.status()).isEqualTo(1);
        assertThat(huge.out()).contains("too-long").hasSizeLessThan(500);
        assertThat(Ibrd.run("sit", folder.resolve("absent")).status()).isEqualTo(2);
    }

    @Test
    void takesDescriptorsFromAFolder() throws IOException {
        byte[] input = MESSAGE.replace("/925/", "/926/").getBytes(UTF_8);
        Files.writeString(folder.resolve("messages.txt"), "sit 926 REGISTRATION Our own");
        assertThat(Ibrd.feed(input, "sit", "-", "--descriptors", folder).ok()).contains("meaning=\"Our own\"");
        Files.writeString(folder.resolve("messages.txt"), "sit 926 REGISTRY Our own");
        Ibrd.Result refused = Ibrd.feed(input, "sit", "-", "--descriptors", folder);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("messages.txt line 1: there is no layout REGISTRY");
    }
}
