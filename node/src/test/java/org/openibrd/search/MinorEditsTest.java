package org.openibrd.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Author;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

class MinorEditsTest {
    private static final String LATER = "2099-02-03T04:05:06.000Z";

    @ParameterizedTest
    @EnumSource(Dialect.class)
    void afterAnEditOfAnyFieldTheRowIsAsIfItWereDerivedAfresh(Dialect dialect, @TempDir Path folder)
            throws IOException {
        try (TestSite site = TestSite.found(folder, "north", dialect)) {
            Ref record = site.register(Samples.epirb(1)).key().ref();
            site.node.ledger.update(transaction -> {
                for (Field field : Field.values()) {
                    String original = transaction.get(record).value(field.group(), field.id());
                    List<String> values = field.type() == FieldType.TIME
                            ? List.of(LATER, "not a time", "", original)
                            : List.of(field == Field.KIND ? "PLB" : "123456", original);
                    values.forEach(value -> editAndCheck(transaction, record, field, value));
                }

                String lastEdit = transaction.get(record).value("edit", Field.LAST_EDIT_DATE.id());
                assertThat(editAndCheck(transaction, record, Field.ARCHIVED_AS_OF, lastEdit))
                        .isEmpty();
                assertThat(editAndCheck(transaction, record, Field.LAST_EDIT_DATE, LATER))
                        .isPresent();
            });
        }
    }

    private static Optional<SearchRow> editAndCheck(Transaction transaction, Ref record, Field field, String value) {
        Map<String, String> group =
                new HashMap<>(transaction.get(record).group(field.group()).values());
        group.put(field.id(), value);
        State edited = transaction.edit(record, Author.SYSTEM, "edit", Map.of(field.group(), group));

        Optional<SearchRow> stored = transaction
                .handle()
                .select("SELECT " + String.join(", ", SearchRow.COLUMNS) + " FROM search_row")
                .map((row, context) -> SearchRow.read(row))
                .findOne();
        assertThat(stored).as("%s = '%s'", field, value).isEqualTo(SearchRow.of(edited));
        return stored;
    }
}
