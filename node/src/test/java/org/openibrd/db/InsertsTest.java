package org.openibrd.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.testing.Databases;

class InsertsTest {
    private static final List<@Nullable String> TEXTS =
            Arrays.asList("Ann Marsh", "", null, "\\N", "\\.", "a\tb\r\nc\\", "Zoë 海 🚢", "\\".repeat(70_000));
    private static final List<byte @Nullable []> BYTES =
            Arrays.asList(new byte[] {0, -1, '\\', '\n', -128, 127}, new byte[0], null);

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void rowsAreStoredAsGivenOrNotAtAll(Dialect dialect) {
        try (Database database =
                Database.open(Config.parse(new Home(folder), "db.url = " + Databases.newUrl(dialect), Map.of()))) {
            database.update(handle -> handle.execute("CREATE TABLE t (id BIGINT PRIMARY KEY, words TEXT, data BYTEA)"));
            for (int count : List.of(0, 1, 15, 16, 25, 63)) {
                insert(database, count, InsertsTest::row);
                assertThat(stored(database))
                        .usingRecursiveComparison()
                        .isEqualTo(IntStream.range(0, count)
                                .mapToObj(InsertsTest::row)
                                .toList());
            }

            assertThatThrownBy(() -> insert(database, 40, at -> row(at % 32))).satisfies(failure -> {
                StringWriter trace = new StringWriter();
                failure.printStackTrace(new PrintWriter(trace));
                assertThat(trace.toString()).containsIgnoringCase("unique").doesNotContain("Marsh");
            });
            assertThatThrownBy(() -> insert(database, 40, at -> row(Objects.checkIndex(at, 30))))
                    .isInstanceOf(IndexOutOfBoundsException.class);
            assertThat(stored(database)).hasSize(63);
        }
    }

    private static List<@Nullable Object> row(int at) {
        return Arrays.asList(Long.MIN_VALUE + at, TEXTS.get(at % TEXTS.size()), BYTES.get(at % BYTES.size()));
    }

    private static void insert(
            Database database, int count, Function<Integer, List<? extends @Nullable Object>> values) {
        database.update(handle -> {
            handle.execute("DELETE FROM t");
            Inserts.into(
                    handle,
                    "t (id, words, data)",
                    IntStream.range(0, count).boxed().toList(),
                    values);
        });
    }

    private static List<List<@Nullable Object>> stored(Database database) {
        return database.read(handle -> handle.select("SELECT id, words, data FROM t ORDER BY id")
                .map((row, context) ->
                        Arrays.<@Nullable Object>asList(row.getLong(1), row.getString(2), row.getBytes(3)))
                .list());
    }
}
