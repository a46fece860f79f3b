package org.openibrd.release;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openibrd.text.Json;

/** A made-up site as a release stored it, and what that release said. Its keys and passwords protect nothing. */
record Fixture(Release release) {
    static final String PASSPHRASE = "a throw-away passphrase";

    /** @param at when the answers were given, in ISO form */
    record Recording(String at, SampleData.Secrets secrets, List<Mail> queuedMail, Map<String, JsonNode> answers) {}

    record Mail(String recipient, String subject) {}

    static List<Fixture> all() throws IOException {
        return Release.all().stream().map(Fixture::new).toList();
    }

    Path folder() {
        return Release.ROOT.resolve("node/src/test/formats/" + release + "/recorded");
    }

    /** The whole home, on SQLite. */
    Path home() {
        return folder().resolve("home.tar.gz");
    }

    Path postgresql() {
        return folder().resolve("postgresql.sql.gz");
    }

    Path backup() {
        return folder().resolve("backup.gz");
    }

    Path sealedBackup() {
        return folder().resolve("backup.sealed");
    }

    Path answers() {
        return folder().resolve("answers.json");
    }

    Path openApi() {
        return folder().resolve("openapi.json");
    }

    /** Each command's help, by the command's name. */
    Path help() {
        return folder().resolve("help.json");
    }

    Recording recording() throws IOException {
        return Json.read(Files.readString(answers()), Recording.class);
    }

    @Override
    public String toString() {
        return release.version();
    }
}
