package org.openibrd.upkeep.doctor;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import org.openibrd.config.Home;
import org.openibrd.config.HomeOwner;

/** Finds the site's files that belong to another user, so that the home's owner cannot read them. */
final class OwnerChecks {
    private OwnerChecks() {}

    static List<Diagnosis> of(Home home) {
        List<Path> foreign = new ArrayList<>();
        try {
            PosixFileAttributes owner = Files.readAttributes(home.root(), PosixFileAttributes.class);
            for (Path top : List.of(home.configFile(), home.keys(), home.data(), home.logs(), home.mail())) {
                collect(top, owner, foreign);
            }
        } catch (IOException e) {
            return List.of(Diagnosis.warning(
                    "permissions", "The owners of the files were not checked: " + e.getMessage(), ""));
        }
        if (foreign.isEmpty()) {
            return List.of();
        }
        String text = foreign.getFirst() + " belongs to another user than the home does."
                + (foreign.size() > 1 ? " More such files: " + (foreign.size() - 1) + "." : "");
        // Whoever can read them may be the user who serves the site.
        return List.of(
                foreign.stream().allMatch(Files::isReadable)
                        ? Diagnosis.warning("permissions", text, HomeOwner.remedy(home))
                        : Diagnosis.problem("permissions", text, HomeOwner.remedy(home)));
    }

    private static void collect(Path top, PosixFileAttributes owner, List<Path> foreign) throws IOException {
        Files.walkFileTree(top, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                return note(folder);
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                return note(file);
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                return note(file);
            }

            private FileVisitResult note(Path path) {
                if (isShut(path, owner)) {
                    foreign.add(path);
                }
                return FileVisitResult.CONTINUE;
            }
        });
    }

    private static boolean isShut(Path path, PosixFileAttributes owner) {
        try {
            PosixFileAttributes file = Files.readAttributes(path, PosixFileAttributes.class);
            return !file.owner().equals(owner.owner())
                    && !owner.owner().getName().equals("root")
                    && !file.permissions()
                            .contains(
                                    file.group().equals(owner.group())
                                            ? PosixFilePermission.GROUP_READ
                                            : PosixFilePermission.OTHERS_READ);
        } catch (IOException absent) {
            return false;
        }
    }
}
