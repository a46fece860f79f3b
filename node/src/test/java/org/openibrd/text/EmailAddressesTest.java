package org.openibrd.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmailAddressesTest {
    @ParameterizedTest
    @CsvSource({
        "Ann.Lee+boat@Example.org, Ann.Lee+boat@Example.org",
        "ann@münchen.example, ann@xn--mnchen-3ya.example",
        "ann@MU\u0308NCHEN.example, ann@xn--mnchen-3ya.example",
        "ann@faß.example, ann@xn--fa-hia.example",
        "ann@βόλος.example, ann@xn--nxasmm1c.example",
        "ann@пример.испытание, ann@xn--e1afmkfd.xn--80akhbyknj4f",
        "ann@उदाहरण.परीक्षा, ann@xn--p1b6ci4b4b3a.xn--11b5bs3a9aj6g",
        "ann@例え。テスト, ann@xn--r8jz45g.xn--zckzah",
        "šime@example.org, šime@example.org",
        "s\u030Cime@münchen.example, šime@xn--mnchen-3ya.example"
    })
    void aDomainIsSentInAsciiAndALocalPartAsItIs(String typed, String sent) {
        assertThat(EmailAddresses.isWellFormed(typed)).isTrue();
        assertThat(EmailAddresses.forSending(typed)).contains(sent);
        assertThat(EmailAddresses.same(typed, sent)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "ann",
                "@example.org",
                "ann@",
                "a@b@example.org",
                "ann@example.org\r\nBcc: eve@example.org",
                "Ann <ann@example.org>",
                "ann@example.org,eve@example.org",
                "ann@ü..example",
                "ann@-ü.example",
                "ann@⛵.example",
                "ann@exa\u200Bmple.org",
                "ann@a\u200Db.example",
                "ann@aא.example"
            })
    void anythingButOneAddressIsRefused(String typed) {
        assertThat(EmailAddresses.isWellFormed(typed)).isFalse();
        assertThat(EmailAddresses.forSending(typed)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "ANN@MÜNCHEN.example, ann@xn--mnchen-3ya.example, true",
        "Šime@example.org, šime@example.org, true",
        "šime@example.org, sime@example.org, false",
        "ann@faß.example, ann@fass.example, false",
        "kım@example.org, kim@example.org, false"
    })
    void onlySpellingsOfOneAddressAreTheSame(String one, String other, boolean same) {
        assertThat(EmailAddresses.same(one, other)).isEqualTo(same);
    }
}
