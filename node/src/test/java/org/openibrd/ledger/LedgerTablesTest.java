package org.openibrd.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The stored form can change without a change outside this package. */
class LedgerTablesTest {
    private static final Path SOURCE = Path.of("src/main/java/org/openibrd");
    private static final Pattern TABLE = Pattern.compile("\\bledger_[a-z]+");

    @Test
    void onlyTheLedgerNamesItsTables() throws IOException {
        List<Path> naming = new ArrayList<>();
        try (Stream<Path> files = Files.walk(SOURCE)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                if (TABLE.matcher(Files.readString(file)).find()) {
                    naming.add(file);
                }
            }
        }
        assertThat(naming).isNotEmpty().allMatch(file -> file.startsWith(SOURCE.resolve("ledger")));
    }

    @Test
    void theClassesThatKnowTheStoredFormAreNotPublic() {
        assertThat(List.of(StoredForm.class, ObjectTable.class, ChangeTable.class))
                .noneMatch(type -> Modifier.isPublic(type.getModifiers()));
    }
}
