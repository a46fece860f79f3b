package org.openibrd.db;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** SQLite's driver unpacks its native library and runs it. A hardened machine's temporary folder does not allow that. */
final class SqliteLibrary {
    private static final String FOLDER = "org.sqlite.tmpdir";

    private SqliteLibrary() {}

    /** Sends the library to this folder if the temporary folder will not do, unless the operator has chosen one. */
    static synchronized void fallBackTo(Path folder) {
        if (System.getProperty(FOLDER) == null && !runsPrograms(Path.of(System.getProperty("java.io.tmpdir")))) {
            System.setProperty(FOLDER, folder.toString());
        }
    }

    private static boolean runsPrograms(Path folder) {
        try {
            Path trial = Files.createTempFile(folder, "ibrd", null);
            try {
                return trial.toFile().setExecutable(true) && Files.isExecutable(trial);
            } finally {
                Files.delete(trial);
            }
        } catch (IOException cannotWrite) {
            return false;
        }
    }
}
