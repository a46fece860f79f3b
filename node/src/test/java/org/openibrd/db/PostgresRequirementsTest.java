package org.openibrd.db;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.openibrd.text.RefusedException;

/** The installer's MachineInstallTest tries encodings on a real server. */
class PostgresRequirementsTest {
    @Test
    void version13IsTheLeast() {
        assertThatThrownBy(() -> PostgresRequirements.check(12, "UTF8"))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("PostgreSQL 12, and a site needs version 13 or later");
        assertThatCode(() -> PostgresRequirements.check(13, "UTF8")).doesNotThrowAnyException();
    }
}
