package org.openibrd.upload.sheet;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.openibrd.config.Home;

/** Room on disk for what may hold passwords. */
public final class Scratch {
    private Scratch() {}

    /** A private file that is unlinked as it is opened, so that not even a crash leaves it behind. */
    public static FileChannel open(Path folder) throws IOException {
        return FileChannel.open(
                Files.createTempFile(Home.privateFolder(folder), "upload", ".spool"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }
}
