package org.openibrd.sit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DescriptorsTest {
    @TempDir
    Path folder;

    @Test
    void aFolderAddsASitWithNestedRepeats() throws Exception {
        Files.writeString(folder.resolve("tokens.txt"), "WEATHER CALM|GALE  CALM or GALE\n");
        Files.writeString(folder.resolve("fields.txt"), """
                field WIND Wind
                  from start WEATHER speed
                  from speed N2 speed
                  from speed - end
                """.replace("\n", "\r\n"), StandardCharsets.UTF_16);
        Files.writeString(folder.resolve("messages.txt"), """
                \uFEFFsit 777 DRIFT Drift report
                layout DRIFT
                  /14/COUNT
                  repeat COUNT
                    /22/21
                    repeat 21
                      /25/26 as DRIFT
                    end
                    /WIND
                  end
                """);
        String text = MadeUp.frame(
                777,
                "/26 045 0812 00.00/02\n/" + MadeUp.ID + "/02\n/+50.000/-004.000\n/+50.100/-004.100\n"
                        + "/GALE 35 50\n/" + MadeUp.OTHER_ID + "/00\n/CALM\n");
        assertThat(MadeUp.codes(MadeUp.parse(text))).containsExactly("not-configured 4");

        Descriptors descriptors = Descriptors.load(folder);
        SitMessage message = new SitParser(text, 0, descriptors).parse();
        assertThat(message.errors()).isEmpty();
        assertThat(message.meaning()).contains("Drift report");
        assertThat(message.hexIds()).containsExactly(MadeUp.ID, MadeUp.OTHER_ID);
        assertThat(message.alerts()).map(alert -> alert.positions().size()).containsExactly(2, 0);
        assertThat(message.alerts())
                .map(Alert::detected)
                .containsOnly(Optional.of(Instant.parse("2026-02-14T08:12:00Z")));
        assertThat(message.fields())
                .filteredOn(field -> field.id().equals("25"))
                .map(SitField::repetition)
                .containsExactly(List.of(1, 1), List.of(1, 2));
        MadeUp.assertValid(message.document());
        assertThat(new SitParser(text.replace("CALM", "FOG"), 0, descriptors)
                        .parse()
                        .errors())
                .map(SitError::message)
                .containsExactly("Wind has \"FOG\" where it needs CALM or GALE.");
    }

    @Test
    void aFolderReplacesBuiltInEntries() throws Exception {
        Files.writeString(folder.resolve("tokens.txt"), "LASSIT LAST?SIT LASSIT or LASTSIT");
        Files.writeString(folder.resolve("errors.txt"), "wrong-count Annoncé : {token}. Trouvé : {detail}.");
        String text = MadeUp.example(122).text().replace("LASSIT", "LASTSIT").replace("/216/01", "/216/02");
        assertThat(new SitParser(text, 0, Descriptors.load(folder)).parse().errors())
                .map(SitError::message)
                .containsExactly("Annoncé : 02. Trouvé : 1.");
    }

    @Test
    void theBuiltInFilesPassTheirOwnChecks() throws Exception {
        Files.writeString(folder.resolve("errors.txt"), "# Nothing is changed.");
        assertThat(Descriptors.load(folder).meaning(925))
                .isEqualTo(Descriptors.builtIn().meaning(925))
                .isPresent();
    }

    @Test
    void listsEveryFaultWithItsLine() throws IOException {
        Files.writeString(folder.resolve("tokens.txt"), "OPEN [a-z letters\nBARE \\d\n");
        Files.writeString(
                folder.resolve("fields.txt"), "field A First\n is NOPE\nfield B Second\n from start N1 lost\n");
        Files.writeString(
                folder.resolve("messages.txt"), "sit 77 - Short\nsit 778 NONE Lost\nlayout L\n /4/Z\n repeat 8\n /6\n");
        Files.writeString(folder.resolve("errors.txt"), "corrected {what}\npadded Once\npadded Again");
        Files.writeString(folder.resolve("message.txt"), "");
        assertThatThrownBy(() -> Descriptors.load(folder))
                .isInstanceOf(DescriptorException.class)
                .hasMessageContainingAll(
                        "message.txt: a descriptor file is one of",
                        "tokens.txt line 1: the pattern is no regular expression",
                        "tokens.txt line 2: write this line as",
                        "fields.txt line 2: tokens.txt has no token NOPE",
                        "fields.txt line 3: nothing leads from the state lost to end",
                        "messages.txt line 1: a SIT number has three digits",
                        "messages.txt line 2: there is no layout NONE",
                        "messages.txt line 4: field 4 is part of the frame",
                        "messages.txt line 4: fields.txt has no field \"Z\"",
                        "messages.txt line 5: field 8 must come before",
                        "messages.txt line 5: the repeat has no end",
                        "errors.txt line 1: the placeholders are",
                        "errors.txt line 3: padded is given twice");
    }
}
