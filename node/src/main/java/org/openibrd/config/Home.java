package org.openibrd.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.openibrd.text.RefusedException;
import org.openibrd.text.TextInput;

/** The folder that holds everything of one site, bar a PostgreSQL database. */
public record Home(Path root) {
    public Home {
        root = root.toAbsolutePath().normalize();
    }

    public Path configFile() {
        return root.resolve("ibrd.conf");
    }

    public Path keys() {
        return root.resolve("keys");
    }

    public Path siteKey() {
        return keys().resolve("site.key");
    }

    public Path siteCertificate() {
        return keys().resolve("site.crt");
    }

    public Path federationSecret() {
        return keys().resolve("federation.secret");
    }

    /** The secret that a rotation brought. {@link #federationSecret} keeps the founding one. */
    public Path rotatedSecret(String rotation) {
        return keys().resolve("federation.secret." + rotation);
    }

    public Path data() {
        return root.resolve("data");
    }

    public Path sqliteFile() {
        return data().resolve("ibrd.db");
    }

    public Path logs() {
        return root.resolve("logs");
    }

    public Path mail() {
        return root.resolve("mail");
    }

    /** The text of a file that the operator has put in the home, in place of one of {@code conf/}. */
    public Optional<String> own(String file) {
        if (!Files.exists(root.resolve(file))) {
            return Optional.empty();
        }
        try {
            return Optional.of(TextInput.readFile(root.resolve(file)));
        } catch (IOException e) {
            throw RefusedException.unavailable(root.resolve(file) + " cannot be read. Check its permissions.", e);
        }
    }

    /** The text of a file of {@code conf/}, as built into the program. */
    public static Optional<String> shipped(String file) {
        try (InputStream bytes = Home.class.getResourceAsStream("/conf/" + file)) {
            return bytes == null ? Optional.empty() : Optional.of(TextInput.read(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** For a file of the home that is there, but that this user may not read. */
    public RefusedException denied(AccessDeniedException cause) {
        return RefusedException.unavailable(
                "This user may not read " + cause.getFile()
                        + ". Use the user who owns the home, or give the file back. " + HomeOwner.remedy(this),
                cause);
    }

    public boolean holdsSite() {
        return Files.exists(configFile());
    }

    /** True if the folder is absent, or holds nothing but what a fresh file system does. */
    public boolean isEmpty() {
        if (!Files.exists(root)) {
            return true;
        }
        try (Stream<Path> entries = Files.list(root)) {
            return entries.allMatch(entry -> entry.endsWith("lost+found"));
        } catch (IOException e) {
            throw RefusedException.unavailable(
                    root + " is not a folder that can be read. Name another with --home.", e);
        }
    }

    public void requireEmpty() {
        if (!isEmpty()) {
            throw RefusedException.unavailable(root + (holdsSite() ? " holds a site already." : " is not empty.")
                    + " Name an empty or new folder with --home.");
        }
    }

    /** Undoes the filling of a home that was empty. A folder that was there before stays, as it may be a mount point. */
    public void unmake(boolean keepFolder) throws IOException {
        if (!keepFolder) {
            delete(root);
            return;
        }
        try (Stream<Path> entries = Files.list(root)) {
            for (Path made :
                    entries.filter(entry -> !entry.endsWith("lost+found")).toList()) {
                delete(made);
            }
        }
    }

    /** Makes a folder, and any missing above it, that only its owner can enter. */
    public static Path privateFolder(Path folder) throws IOException {
        return Files.createDirectories(
                folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }

    /** Deletes a file, or a folder with all that it holds, if it exists. */
    public static void delete(Path path) throws IOException {
        if (Files.exists(path)) {
            try (Stream<Path> entries = Files.walk(path)) {
                for (Path entry : entries.sorted(Comparator.reverseOrder()).toList()) {
                    Files.deleteIfExists(entry);
                }
            }
        }
    }

    /** Writes a file that only its owner can read: wholly or not at all, and through to the disk. */
    public static void writePrivate(Path file, String content) throws IOException {
        writePrivate(file, content.getBytes(UTF_8));
    }

    public static void writePrivate(Path file, byte[] content) throws IOException {
        Path draft = Files.createTempFile(privateFolder(requireNonNull(file.getParent())), ".draft", "");
        Files.write(draft, content, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        HomeOwner.giveToOwnerOfFolder(draft);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
