package org.openibrd.db;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.flywaydb.database.postgresql.PostgreSQLConfigurationExtension;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.openibrd.text.RefusedException;

/** Brings a database's tables up to this program's version, and refuses one that a later version has changed. */
final class Migrations {
    private static final Pattern FILE = Pattern.compile("(.*)/V(\\d+)__.*\\.sql");

    private Migrations() {}

    static void apply(Source source) {
        Set<String> shipped = shipped(folders(source.dialect()));
        Set<String> applied = applied(source);
        if (!shipped.containsAll(applied)) {
            throw RefusedException.unavailable(
                    "This database has been upgraded by a later version of OpenIBRD, and this "
                            + "program is too old for it. Run the later version, or restore a backup made before the upgrade.");
        }
        // Flyway takes a second to start, which a look-up from the command line should not wait for.
        if (applied.equals(shipped)) {
            return;
        }
        if (applied.isEmpty() && source.dialect() == Dialect.POSTGRESQL) {
            Jdbi.create(source.connections()).useHandle(PostgresRequirements::check);
        }
        try {
            flyway(source.connections(), source.dialect()).load().migrate();
        } catch (FlywayException e) {
            throw RefusedException.unavailable(
                    "The tables could not be made. A new site needs an empty database that its user owns. "
                            + e.getMessage(),
                    e);
        }
    }

    static FluentConfiguration flyway(DataSource connections, Dialect dialect) {
        FluentConfiguration flyway = Flyway.configure();
        // With this lock, a second connection records each migration after it has committed. A kill between the two
        // commits would leave a database that can be neither opened nor migrated.
        flyway.getConfigurationExtension(PostgreSQLConfigurationExtension.class).setTransactionalLock(false);
        return flyway.dataSource(connections)
                .locations(folders(dialect).toArray(String[]::new))
                .placeholders(dialect.placeholders());
    }

    private static List<String> folders(Dialect dialect) {
        return List.of("db/common", "db/" + dialect.folder());
    }

    private static Set<String> applied(Source source) {
        String exists = switch (source.dialect()) {
            case SQLITE -> "SELECT count(*) FROM sqlite_master WHERE name = 'flyway_schema_history'";
            case POSTGRESQL -> "SELECT count(to_regclass('flyway_schema_history'))";
        };
        try (Connection connection = source.connections().getConnection();
                Handle handle = Jdbi.open(connection)) {
            return handle.select(exists).mapTo(int.class).one() == 0
                    ? Set.of()
                    : handle.select("SELECT version FROM flyway_schema_history WHERE success AND version IS NOT NULL")
                            .mapTo(String.class)
                            .set();
        } catch (SQLException e) {
            throw RefusedException.unavailable(
                    "The database cannot be opened. Check db.url and db.password, and that it is running. It said: "
                            + e.getMessage(),
                    e);
        }
    }

    private static Set<String> shipped(List<String> folders) {
        try {
            Path code = Path.of(Migrations.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            if (Files.isDirectory(code)) {
                try (Stream<Path> files = Files.walk(code.resolve("db"))) {
                    return versions(files.map(file -> code.relativize(file).toString()), folders);
                }
            }
            try (ZipFile jar = new ZipFile(code.toFile())) {
                return versions(jar.stream().map(ZipEntry::getName), folders);
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("The program's own migrations cannot be read", e);
        }
    }

    private static Set<String> versions(Stream<String> files, List<String> folders) {
        return files.filter(file -> file.startsWith("db/"))
                .map(FILE::matcher)
                .filter(name -> name.matches() && folders.contains(name.group(1)))
                .map(name -> name.group(2))
                .collect(Collectors.toSet());
    }
}
