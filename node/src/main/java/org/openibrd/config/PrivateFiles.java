package org.openibrd.config;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The files and folders of a site that hold secrets or personal data, which only their owner may get at. */
public final class PrivateFiles {
    private static final Logger LOG = LoggerFactory.getLogger(PrivateFiles.class);

    private PrivateFiles() {}

    public static List<Path> exposed(Config config) {
        Home home = config.home();
        List<Path> exposed = Stream.of(
                        home.configFile(),
                        home.keys(),
                        home.siteKey(),
                        home.federationSecret(),
                        home.data(),
                        home.logs(),
                        home.mail(),
                        home.root().resolve("uploads"))
                .filter(path -> grants(path, "GROUP", "OTHERS"))
                .collect(Collectors.toCollection(ArrayList::new));
        // Systems share a certificate's key among services by its group.
        Path key = config.path(Settings.WEB_TLS_KEY);
        if (Files.isRegularFile(key) && grants(key, "OTHERS")) {
            exposed.add(key);
        }
        return exposed;
    }

    /** Takes others' rights away within the home, and warns of the rest. Refusing to start would only stop look-ups. */
    public static void tighten(Config config) {
        for (Path path : exposed(config)) {
            try {
                if (path.toRealPath().startsWith(config.home().root().toRealPath())) {
                    Set<PosixFilePermission> rights = new HashSet<>(Files.getPosixFilePermissions(path));
                    rights.removeIf(right -> !right.name().startsWith("OWNER"));
                    Files.setPosixFilePermissions(path, rights);
                    LOG.warn("Other users could get at {}. Now only its owner can.", path);
                    continue;
                }
            } catch (IOException e) {
                LOG.debug("The permissions of {} cannot be changed", path, e);
            }
            LOG.warn("Other users can get at {}. Run chmod go-rwx on it.", path);
        }
    }

    private static boolean grants(Path path, String... classes) {
        try {
            return Files.getPosixFilePermissions(path).stream()
                    .anyMatch(right -> Stream.of(classes).anyMatch(right.name()::startsWith));
        } catch (IOException absent) {
            return false;
        }
    }
}
