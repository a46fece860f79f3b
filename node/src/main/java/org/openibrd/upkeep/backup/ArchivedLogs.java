package org.openibrd.upkeep.backup;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.openibrd.config.Home;
import org.openibrd.upkeep.retention.LogArchive;

/** The archived logs in a backup. Ten years of them may not fit in memory, so they pass through in pieces. */
final class ArchivedLogs {
    static final String PREFIX = "archive/";

    private static final int PIECE = 1 << 20;

    private ArchivedLogs() {}

    /** Call it after the snapshot has begun. A line that is archived meanwhile is then in a file or in the snapshot. */
    static void copy(Home home, BackupWriter writer) throws IOException {
        for (Path file : LogArchive.files(home)) {
            try (InputStream in = Files.newInputStream(file)) {
                for (byte[] piece = in.readNBytes(PIECE); piece.length > 0; piece = in.readNBytes(PIECE)) {
                    writer.file(PREFIX + file.getFileName(), piece);
                }
            } catch (NoSuchFileException pruned) {
                // It reached its ten years since it was listed.
            }
        }
    }

    /** A file that the home still has is left as it is. */
    static void restore(BackupReader reader, Home home) throws IOException {
        for (Optional<String> next = reader.nextFile(); next.isPresent(); next = reader.nextFile()) {
            String name = next.get();
            if (!name.startsWith(PREFIX) || !LogArchive.isFileName(name.substring(PREFIX.length()))) {
                throw BackupReader.damaged();
            }
            Path folder = Home.privateFolder(LogArchive.folder(home));
            Path file = folder.resolve(name.substring(PREFIX.length()));
            if (Files.exists(file)) {
                reader.copyFile(OutputStream.nullOutputStream());
                continue;
            }
            Path draft = Files.createTempFile(folder, ".draft", "");
            try {
                try (OutputStream out =
                        Files.newOutputStream(draft, StandardOpenOption.WRITE, StandardOpenOption.SYNC)) {
                    reader.copyFile(out);
                }
                Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        }
    }
}
