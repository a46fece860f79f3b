package org.openibrd.auth;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.text.Language;

class RoleWordsTest {
    /** Every page names the role of whoever is signed in. */
    @ParameterizedTest
    @EnumSource
    void eachRoleHasItsLabelInTheWordLists(Role role) {
        assertThat(Language.EN.say("code.ROLE." + role.code())).isEqualTo(role.label());
    }
}
