package org.openibrd.upload.job;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ThrottleTest {
    private static final long MILLI = 1_000_000;

    private final Throttle throttle = new Throttle(5_000, 0);

    @Test
    void anUploadRestsOnlyWhileACrowdLasts() {
        assertThat(throttle.rest(5_199, 1_000 * MILLI)).isZero();
        assertThat(throttle.rest(5_200, 1_050 * MILLI)).isZero();
        // A batch that took long has given way already.
        assertThat(throttle.rest(5_399, 2_000 * MILLI)).isZero();
        assertThat(throttle.isCrowded()).isTrue();
        assertThat(throttle.rest(5_400, 2_010 * MILLI)).hasMillis(115);
        assertThat(throttle.rest(5_401, 2_130 * MILLI)).hasMillis(120);
        assertThat(throttle.rest(9_000, 2_400 * MILLI)).isZero();
        assertThat(throttle.rest(9_000, 2_410 * MILLI)).hasMillis(115);
        assertThat(throttle.rest(9_001, 3_000 * MILLI)).isZero();
        assertThat(throttle.isCrowded()).isFalse();
        assertThat(throttle.rest(9_001, 3_001 * MILLI)).isZero();
    }

    @Test
    void aFewQueriesAtOnceAreNoCrowd() {
        assertThat(throttle.rest(5_003, MILLI)).isZero();
        assertThat(throttle.rest(5_003, 300 * MILLI)).isZero();
    }
}
