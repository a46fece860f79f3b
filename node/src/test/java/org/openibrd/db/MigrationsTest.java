package org.openibrd.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.testing.Databases;

class MigrationsTest {
    private static final int FIRST_RELEASE = 90;

    /** To the database, a commit that fails is the same as a process that is killed just before it. */
    @Test
    void anUpgradeThatEndsJustBeforeAMigrationIsRecordedGoesOn(@TempDir Path folder) {
        Config config = Config.parse(new Home(folder), "db.url = " + Databases.newUrl(Dialect.POSTGRESQL), Map.of());
        try (TableLoader old = new TableLoader(config)) {
            old.begin(FIRST_RELEASE);
            old.commit(handle -> handle.execute("""
                    CREATE FUNCTION die() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE ''killed''; END';
                    CREATE CONSTRAINT TRIGGER die AFTER INSERT ON flyway_schema_history INITIALLY DEFERRED
                    FOR EACH ROW WHEN (NEW.version = '250') EXECUTE FUNCTION die()"""));
            assertThatThrownBy(() -> Database.open(config)).hasStackTraceContaining("killed");
            old.use(handle -> handle.execute("DROP FUNCTION die CASCADE"));
        }

        try (Database database = Database.open(config)) {
            assertThat(database.read(TableLoader::level)).isGreaterThan(250);
        }
    }
}
