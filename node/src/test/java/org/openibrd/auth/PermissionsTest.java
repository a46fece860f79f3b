package org.openibrd.auth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What must hold for the table, whichever roles are added to it. */
class PermissionsTest {
    /** What these open is not filtered field by field, or lets its holder give themselves more. */
    private static final Set<Permission> REVEAL_PEOPLE = Set.of(
            Permission.READ_SAR_NOTES,
            Permission.EDIT_RECORDS,
            Permission.UPLOAD,
            Permission.SETTLE_DISPUTES,
            Permission.ACT_FOR_PROVIDERS,
            Permission.ADMINISTER_RECORDS,
            Permission.ERASE_RECORDS,
            Permission.EXPORT_RECORDS,
            Permission.MANAGE_ACCOUNTS,
            Permission.MANAGE_FEEDBACK,
            Permission.MANAGE_PROFILE,
            Permission.MANAGE_SITES,
            Permission.READ_AUDIT_LOGS);

    @ParameterizedTest
    @EnumSource(Role.class)
    void aRoleThatSeesNoPersonalDataHasNoOtherWayToIt(Role role) {
        assertThat(Permissions.of(role))
                .filteredOn(REVEAL_PEOPLE::contains)
                .allMatch(permission -> role.can(Permission.SEE_PERSONAL_DATA));
    }

    @ParameterizedTest
    @EnumSource(Role.class)
    void aNationalListGoesWithCountriesOfOnesOwn(Role role) {
        assertThat(role.can(Permission.KEEP_NATIONAL_LIST))
                .isEqualTo(role.can(Permission.LOOK_UP) && !role.can(Permission.ALL_COUNTRIES));
    }

    @Test
    void aRefusalNamesTheRolesThatWouldDo() {
        Actor visitor = new Actor.Visitor("192.0.2.7");
        assertThatThrownBy(() -> visitor.require(Permission.MANAGE_ACCOUNTS))
                .hasMessage("Your role does not allow this. Sign in as: Administrator.");
        assertThatThrownBy(() -> visitor.require(Permission.UPLOAD))
                .hasMessage("Your role does not allow this. Sign in as: Administrator or National data provider.");
        assertThatThrownBy(() -> visitor.require(Permission.EDIT_OWN)).hasMessage("Your role does not allow this.");
    }
}
