package org.openibrd.upkeep.backup;

import java.nio.file.Path;

/** One release's stored format, as committed: a made-up site, with keys that protect nothing. */
record FormatFixture(Path folder) {
    static final Path ALL = Path.of(System.getProperty("project.root"), "node", "src", "test", "formats");
    static final String PASSPHRASE = "a throw-away passphrase";

    Path home() {
        return folder.resolve("home");
    }

    Path sqlite() {
        return folder.resolve("sqlite.db.gz");
    }

    Path postgresql() {
        return folder.resolve("postgresql.sql");
    }

    Path backup() {
        return folder.resolve("backup.gz");
    }

    Path sealedBackup() {
        return folder.resolve("backup.sealed");
    }

    Path contents() {
        return folder.resolve("contents.txt");
    }

    /** The administrator's password, and then an API token. */
    Path signIns() {
        return folder.resolve("sign-ins.txt");
    }
}
