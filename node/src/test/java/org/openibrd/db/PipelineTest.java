package org.openibrd.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.testing.Databases;

class PipelineTest {
    private static final String TABLE = "t (id, words)";

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void writesRunInTheirOrderAndAnyFailureUndoesThemAll(Dialect dialect, @TempDir Path folder) {
        try (Database database =
                Database.open(Config.parse(new Home(folder), "db.url = " + Databases.newUrl(dialect), Map.of()))) {
            database.update(handle -> handle.execute("CREATE TABLE t (id BIGINT PRIMARY KEY, words TEXT)"));

            // Often enough for PostgreSQL's driver to prepare them.
            for (int count : List.of(0, 1, 1, 1, 1, 1, 1, 1, 3, 4, 20)) {
                List<Integer> ids = IntStream.range(0, count).boxed().toList();
                database.update(handle -> Pipeline.run(handle, writes -> {
                    writes.update("DELETE FROM t");
                    writes.into(TABLE, ids, id -> List.of(id, "a;"));
                    writes.update("UPDATE t SET words = words || ?", "b?");
                    writes.each("UPDATE t SET words = words || ? WHERE id = ?", ids, id -> List.of("c'", id));
                }));

                assertThat(words(database)).hasSize(count).allMatch("a;b?c'"::equals);
            }

            assertThatThrownBy(() -> database.update(handle -> Pipeline.run(handle, writes -> {
                        writes.update("DELETE FROM t");
                        writes.into(TABLE, List.of(1, 1), id -> List.of(id, "Marsh"));
                        writes.update("UPDATE t SET words = ''");
                    })))
                    .hasMessageMatching("(?is).*unique.*")
                    .hasMessageNotContaining("Marsh");
            assertThat(words(database)).hasSize(20);
        }
    }

    private static List<String> words(Database database) {
        return database.read(handle ->
                handle.select("SELECT words FROM t").mapTo(String.class).list());
    }
}
