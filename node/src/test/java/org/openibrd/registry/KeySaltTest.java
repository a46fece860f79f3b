package org.openibrd.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

class KeySaltTest {
    @Test
    void aKeyCannotBeWorkedOutFromOutsideTheFederation(@TempDir Path folder) throws IOException {
        try (TestSite ours = TestSite.found(folder, "ours", Dialect.SQLITE);
                TestSite theirs = TestSite.found(folder, "theirs", Dialect.SQLITE)) {
            assertThat(ours.register(Samples.plb(1)).key())
                    .isNotEqualTo(theirs.register(Samples.plb(1)).key());
        }
    }
}
