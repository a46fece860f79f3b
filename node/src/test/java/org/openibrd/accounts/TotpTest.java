package org.openibrd.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TotpTest {
    /** The key of RFC 6238 appendix B. */
    private static final String KEY = "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ";

    @ParameterizedTest
    @CsvSource({"59,287082", "1111111109,081804", "1234567890,005924", "20000000000,353130"})
    void takesTheLastSixDigitsOfTheStandardsExamples(long second, String code) {
        assertThat(Totp.stepOf(code, KEY, Instant.ofEpochSecond(second))).hasValue(second / 30);
    }

    @Test
    void allowsAMinuteOfDriftEitherWay() {
        Instant made = Instant.ofEpochSecond(1234567890);

        assertThat(Totp.stepOf("005924", KEY, made.plusSeconds(60))).isPresent();
        assertThat(Totp.stepOf("005924", KEY, made.minusSeconds(60))).isPresent();
        assertThat(Totp.stepOf("005924", KEY, made.plusSeconds(90))).isEmpty();
        assertThat(Totp.stepOf("005924", KEY, made.minusSeconds(90))).isEmpty();
    }
}
