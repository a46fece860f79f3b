package org.openibrd.config;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Gives the files that root writes in another user's home to that user, whose site could not otherwise read them. Files
 * that were root's before, and were not written, stay root's.
 */
public final class HomeOwner {
    private static final String ROOT = "root";

    private interface Visitor {
        void visit(Path path, PosixFileAttributeView file, FileTime written) throws IOException;
    }

    private final Home home;
    private final PosixFileAttributes owner;
    private final Map<Path, FileTime> before = new HashMap<>();

    private HomeOwner(Home home, PosixFileAttributes owner) {
        this.home = home;
        this.owner = owner;
    }

    /** Notes what root has in the home now. Empty unless this process is root's, and the home is another user's. */
    public static Optional<HomeOwner> watch(Home home) throws IOException {
        Optional<HomeOwner> watch = ownerIfNotRoot(home.root()).map(owner -> new HomeOwner(home, owner));
        if (watch.isPresent()) {
            watch.get()
                    .visitRootsFiles((path, file, written) -> watch.get().before.put(path, written));
        }
        return watch;
    }

    /** For a file that a running site may read before the command ends. */
    static void giveToOwnerOfFolder(Path file) throws IOException {
        Optional<PosixFileAttributes> owner = ownerIfNotRoot(requireNonNull(file.getParent()));
        if (owner.isPresent()) {
            give(Files.getFileAttributeView(file, PosixFileAttributeView.class, NOFOLLOW_LINKS), owner.get());
        }
    }

    /** The command that gives the whole home back to its owner. */
    public static String remedy(Home home) {
        String user;
        try {
            user = Files.getOwner(home.root()).getName();
        } catch (IOException e) {
            user = ROOT;
        }
        return "Run as root: chown -R " + (user.equals(ROOT) ? System.getProperty("user.name") : user) + ": '"
                + home.root() + "'";
    }

    /** Hands over what root has written since {@link #watch}. */
    public void handOver() throws IOException {
        if (!Files.isDirectory(home.root())) {
            return;
        }
        visitRootsFiles((path, file, written) -> {
            // A folder's time changes with its entries, so only a new folder counts.
            boolean old =
                    file.readAttributes().isDirectory() ? before.containsKey(path) : written.equals(before.get(path));
            if (!old) {
                give(file, owner);
            }
        });
    }

    private static Optional<PosixFileAttributes> ownerIfNotRoot(Path folder) throws IOException {
        if (!ROOT.equals(System.getProperty("user.name")) || !Files.isDirectory(folder)) {
            return Optional.empty();
        }
        return Optional.of(Files.readAttributes(folder, PosixFileAttributes.class))
                .filter(attributes -> !attributes.owner().getName().equals(ROOT));
    }

    private static void give(PosixFileAttributeView file, PosixFileAttributes owner) throws IOException {
        file.setGroup(owner.group());
        file.setOwner(owner.owner());
    }

    private void visitRootsFiles(Visitor visitor) throws IOException {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(home.root())) {
            if (!(entries instanceof SecureDirectoryStream<Path> folder)) {
                throw new IOException("This system cannot walk " + home.root() + " safely");
            }
            walk(folder, visitor);
        }
    }

    /** By open folders and never through a link, so that the home's owner cannot lead root out of the home. */
    private static void walk(SecureDirectoryStream<Path> folder, Visitor visitor) throws IOException {
        for (Path path : folder) {
            Path name = path.getFileName();
            try {
                PosixFileAttributeView file =
                        folder.getFileAttributeView(name, PosixFileAttributeView.class, NOFOLLOW_LINKS);
                PosixFileAttributes found = file.readAttributes();
                if (found.isDirectory()) {
                    try (SecureDirectoryStream<Path> inner = folder.newDirectoryStream(name, NOFOLLOW_LINKS)) {
                        walk(inner, visitor);
                    }
                }
                if ((found.isDirectory() || found.isRegularFile())
                        && found.owner().getName().equals(ROOT)) {
                    visitor.visit(path, file, found.lastModifiedTime());
                }
            } catch (NoSuchFileException gone) {
                // The running site has just deleted it.
            }
        }
    }
}
