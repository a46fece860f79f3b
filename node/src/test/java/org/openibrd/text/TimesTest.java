package org.openibrd.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DateTimeException;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2031-05-17T09:08:07Z",
                "2032-02-29T23:59:59Z",
                "0001-01-01T00:00:00Z",
                "2031-05-17T24:00:00Z",
                "2016-12-31T23:59:60Z",
                "2031-05-17T09:08:07.123Z",
                "2031-05-17t09:08:07z",
                "2031-05-17T09:08:07+02:00"
            })
    void readsWhatTheGeneralParserReads(String text) {
        assertThat(Times.parse(text)).isEqualTo(Instant.parse(text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2031-05-17T09:08:07Z",
                "2031-05-17T09:08:00Z",
                "1970-01-01T00:00:00Z",
                "0001-01-01T00:00:00Z",
                "2031-05-17T09:08:00.120Z",
                "+1000000000-01-01T00:00:00Z"
            })
    void writesWhatTheGeneralFormatterWrites(String text) {
        assertThat(Times.format(Instant.parse(text))).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "2031-02-29T09:08:07Z",
                "2031-13-17T09:08:07Z",
                "2031-05-17T09:60:07Z",
                "2031-05-17 09:08:07Z",
                "2031-+5-17T09:08:07Z"
            })
    void refusesWhatIsNoTime(String text) {
        assertThatThrownBy(() -> Times.parse(text)).isInstanceOf(DateTimeException.class);
    }
}
