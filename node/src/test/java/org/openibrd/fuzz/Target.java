package org.openibrd.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.config.Config;
import org.openibrd.config.ConfigFile;
import org.openibrd.config.Home;
import org.openibrd.config.Settings;
import org.openibrd.registry.Validation;
import org.openibrd.rescue.AlertSummary;
import org.openibrd.rescue.Paste;
import org.openibrd.rescue.PasteReader;
import org.openibrd.rescue.PastedAlert;
import org.openibrd.rescue.ShownAlert;
import org.openibrd.sit.COSPAS_Parser;
import org.openibrd.sit.SitMessage;
import org.openibrd.sit.SitParser;
import org.openibrd.sit.SitXml;
import org.openibrd.sites.Invitation;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.text.TextInput;
import org.openibrd.upkeep.backup.Backups;
import org.openibrd.upload.file.UploadFile;

/** The parsers that scripts/fuzz tries. None calls the network, or touches a file outside the scratch folder. */
enum Target {
    BEACON,
    SIT,
    PASTE,
    CSV,
    XML,
    XLSX,
    ZIP,
    SETTINGS,
    INVITATION,
    BACKUP;

    /** Its name on the command line, and that of its folder of seeds. */
    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** False if the parser refused the input in its documented way. Whatever is thrown is a finding. */
    boolean accepts(byte[] input, Path scratch) throws IOException {
        try {
            switch (this) {
                case BEACON -> beacon(input);
                case SIT -> sit(new String(input, UTF_8));
                case PASTE -> paste(new String(input, UTF_8), scratch);
                // These differ in their seeds, since an upload's format is told from its content.
                case CSV, XML, ZIP -> upload(input, scratch);
                case XLSX -> upload(Envelopes.zip(input), scratch);
                case SETTINGS -> settings(TextInput.decode(input), scratch);
                case INVITATION -> invitation(input);
                case BACKUP -> backup(input, scratch);
            }
            return true;
        } catch (RefusedException refusal) {
            for (Language language : Language.values()) {
                refusal.phrase().in(language);
            }
            return false;
        }
    }

    private static void beacon(byte[] input) {
        String typed = new String(input, UTF_8);
        HexId.suggest(typed);
        describe(Beacon.decode(typed));
        Envelopes.beaconForms(input).stream().map(Beacon::decode).forEach(Target::describe);
    }

    private static void describe(Beacon beacon) {
        beacon.summary();
        beacon.fields();
        new ShownAlert(Optional.empty(), beacon).text();
    }

    private static void sit(String text) {
        for (SitMessage message : SitParser.parseAll(text)) {
            SitXml.text(SitXml.document(message));
        }
        SitXml.text(new COSPAS_Parser(text, 0).parseMessage());
    }

    private static void paste(String text, Path scratch) {
        Paste paste = new PasteReader(new Home(scratch)).read(text);
        paste.unnamed().forEach(AlertSummary::inOneLine);
        for (PastedAlert alert : paste.beacons()) {
            new ShownAlert(Optional.of(alert), Beacon.decode(alert.beacon())).text();
        }
    }

    private static void upload(byte[] bytes, Path scratch) throws IOException {
        try (UploadFile file = UploadFile.spool(new ByteArrayInputStream(bytes), scratch, Optional.empty())) {
            try {
                file.read(row -> Validation.of(row.values(), Validation.Mode.USUAL));
            } finally {
                file.notes();
                file.columns();
                file.encodingChoices();
            }
        }
    }

    private static void settings(String text, Path scratch) {
        Home home = new Home(scratch);
        Config.read(home, ConfigFile.change(ConfigFile.quoteSecrets(text), Map.of(Settings.DB_URL, "")), Map.of());
        Config config = Config.parse(home, text, Map.of());
        Settings.all().forEach(config::get);
        config.path(Settings.WEB_TLS_KEY);
        config.sqliteFile();
        config.webUrl();
    }

    private static void invitation(byte[] input) {
        String text = new String(input, UTF_8);
        Invitation.parse(text.startsWith(Envelopes.INVITATION) ? text : Envelopes.invitation(input))
                .key(Instant.EPOCH);
    }

    /** Input that starts as gzip does is the whole file, so that damage to the compression is tried too. */
    private static void backup(byte[] input, Path scratch) throws IOException {
        byte[] file = input.length > 0 && input[0] == 0x1F ? input : Envelopes.gzip(input);
        Backups.verify(Files.write(scratch.resolve("backup"), file), "").time();
    }
}
