package org.openibrd.db;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.testing.Databases;

class StatisticsTest {
    @Test
    void aPlanThatWasKeptForAnEmptyTableEndsWhenTheTableFills(@TempDir Path folder) {
        String settings = "db.url = " + Databases.newUrl(Dialect.POSTGRESQL);
        try (Database database = Database.open(Config.parse(new Home(folder), settings, Map.of()))) {
            database.update(handle -> {
                handle.execute("CREATE TABLE t (id BIGINT PRIMARY KEY, words TEXT)");
                handle.execute("ANALYZE t");
                handle.execute("PREPARE kept AS SELECT words FROM t WHERE id = 7");
                assertThat(plan(handle)).startsWith("Seq Scan");

                int added = handle.execute("INSERT INTO t SELECT n, repeat('x', 400) FROM generate_series(1, 500) n");
                assertThat(plan(handle)).startsWith("Seq Scan");
                Statistics.renewIfOutgrown(handle, "t", added);

                assertThat(plan(handle)).startsWith("Index Scan");
            });
        }
    }

    private static String plan(Handle handle) {
        return handle.select("EXPLAIN EXECUTE kept").mapTo(String.class).first();
    }
}
