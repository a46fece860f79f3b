package org.openibrd.upload.job;

import java.nio.file.Path;
import org.openibrd.config.Home;

/** The home's {@code uploads} folder, which has a folder for each job. */
public record JobFolders(Home home, UploadEncryption encryption) {
    Path root() {
        return home.root().resolve("uploads");
    }

    JobFolder of(String id) {
        return new JobFolder(root().resolve(id), encryption);
    }
}
