package org.openibrd.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.testing.Databases;
import org.openibrd.testing.Waits;
import org.openibrd.text.RefusedException;

@ParameterizedClass
@EnumSource(Dialect.class)
class DatabaseTest {
    @Parameter
    Dialect dialect;

    @TempDir
    Path folder;

    Config config;

    @AutoClose
    Database database;

    @BeforeEach
    void open() {
        config = Config.parse(new Home(folder), "db.url = " + Databases.newUrl(dialect), Map.of());
        database = Database.open(config);
    }

    @Test
    void aProgramOlderThanItsDatabaseRefusesToStart() {
        database.update(
                handle -> handle.execute("UPDATE flyway_schema_history SET version = '9999' WHERE version = '2'"));
        assertThatThrownBy(() -> Database.open(config)).hasMessageContaining("later version");
    }

    @Test
    void aFailedStatementDoesNotRepeatItsValues() {
        Consumer<Handle> insert =
                handle -> handle.execute("INSERT INTO site_state (name, value) VALUES (?, ?)", "Ann", "Marsh");
        database.update(insert);
        assertThatThrownBy(() -> database.update(insert)).satisfies(failure -> {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            assertThat(trace.toString()).doesNotContain("Marsh", "(Ann)");
        });
    }

    @Test
    void readersThatHoldEveryConnectionDoNotHoldUpAPointRead() {
        assertThat(probeWhileHolding(6)).containsExactly(0);
    }

    @Test
    void probesThatFailGiveUpTheirTurns() {
        for (int i = 0; i < 20; i++) {
            assertThatThrownBy(() -> database.pointRead("SELECT nothing FROM nowhere", row -> row.getInt(1)))
                    .isNotInstanceOf(RefusedException.class);
        }
        assertThat(probeWhileHolding(0)).containsExactly(0);
    }

    private List<Integer> probeWhileHolding(int connections) {
        return connections == 0
                ? database.pointRead("SELECT count(*) FROM peer", row -> row.getInt(1))
                : database.read(held -> CompletableFuture.supplyAsync(
                                () -> probeWhileHolding(connections - 1), Thread::startVirtualThread)
                        .join());
    }

    @Test
    void workThatOutlivesTheDatabaseIsToldThatTheSiteIsStopping() {
        database.close();
        assertThatThrownBy(() -> database.update(handle -> handle.execute("DELETE FROM peer")))
                .isInstanceOf(RefusedException.class);
    }

    @Test
    void sqliteOverwritesWhatIsDeleted() {
        assumeTrue(dialect == Dialect.SQLITE, "PostgreSQL has no such setting");
        int setting = database.write(
                handle -> handle.select("PRAGMA secure_delete").mapTo(int.class).one());
        assertThat(setting).isEqualTo(1);
    }

    @Test
    void oneHolderHasALockUntilItLetsGo() {
        JobLock first = database.lock("mail");
        JobLock second = database.lock("mail");
        assertThat(List.of(first.hold(), first.hold(), second.hold())).containsExactly(true, true, false);

        first.release();
        Waits.eventually(() -> assertThat(second.hold()).isTrue());
        second.release();
    }
}
