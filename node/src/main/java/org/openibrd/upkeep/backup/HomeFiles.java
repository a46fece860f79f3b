package org.openibrd.upkeep.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.openibrd.config.Config;
import org.openibrd.config.ConfigFile;
import org.openibrd.config.Home;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;

/** The files of a home that a backup holds: the settings, the keys, the site's own templates, and the files that settings name. */
final class HomeFiles {
    static final String CONFIG = "ibrd.conf";

    /** The keys, and each folder of {@code conf/} that a home may override. */
    static final List<String> FOLDERS = List.of("keys", "letters", "notices", "sit");

    private static final String NAMED = "named/";
    private static final List<Setting<String>> NAMING =
            List.of(Settings.WEB_TLS_CERTIFICATE, Settings.WEB_TLS_KEY, Settings.MAIL_TRUST);

    private HomeFiles() {}

    static Map<String, byte[]> collect(Config config) throws IOException {
        Path root = config.home().root();
        Map<String, byte[]> files =
                new TreeMap<>(Map.of(CONFIG, settingsInForce(config).getBytes(UTF_8)));
        for (Path folder :
                FOLDERS.stream().map(root::resolve).filter(Files::exists).toList()) {
            try (Stream<Path> entries = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
                for (Path file : entries.filter(Files::isRegularFile).toList()) {
                    files.put(root.relativize(file).toString(), Files.readAllBytes(file));
                }
            }
        }
        for (Setting<String> setting : NAMING) {
            if (Files.isRegularFile(config.path(setting)) && Files.isReadable(config.path(setting))) {
                files.put(NAMED + setting.name(), Files.readAllBytes(config.path(setting)));
            }
        }
        return files;
    }

    static String settings(Map<String, byte[]> files) {
        return new String(Optional.ofNullable(files.get(CONFIG)).orElseThrow(BackupReader::damaged), UTF_8);
    }

    /**
     * Writes all but the settings, and never outside the home. A named file that lay outside, and is not there now, goes
     * among the keys. Returns the settings that must change for that.
     */
    static Map<Setting<?>, String> write(Map<String, byte[]> files, Config config) throws IOException {
        Home home = config.home();
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            if (!file.getKey().equals(CONFIG) && !file.getKey().startsWith(NAMED)) {
                Path path = home.root().resolve(file.getKey()).normalize();
                if (!path.startsWith(home.root())) {
                    throw BackupReader.damaged();
                }
                Home.writePrivate(path, file.getValue());
            }
        }
        Map<Setting<?>, String> moved = new HashMap<>();
        for (Setting<String> setting : NAMING) {
            byte[] content = files.get(NAMED + setting.name());
            Path path = config.path(setting);
            if (content != null && !Files.exists(path)) {
                if (!path.startsWith(home.root())) {
                    path = home.keys().resolve(setting.name() + ".pem");
                    moved.put(setting, home.root().relativize(path).toString());
                }
                Home.writePrivate(path, content);
            }
        }
        return moved;
    }

    /** The file, with what the environment overrides written in. Passwords that were kept out of it stay out. */
    private static String settingsInForce(Config config) {
        String file = ConfigFile.of(config.home());
        Map<String, String> written =
                Config.read(config.home(), file, Map.of()).config().given();
        Map<Setting<?>, String> overridden = new HashMap<>();
        for (Setting<?> setting : Settings.all()) {
            String value = config.given().get(setting.name());
            if (value != null && !value.equals(written.get(setting.name())) && !Settings.SECRETS.contains(setting)) {
                overridden.put(setting, value);
            }
        }
        return ConfigFile.change(file, overridden);
    }
}
