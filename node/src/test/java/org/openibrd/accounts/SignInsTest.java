package org.openibrd.accounts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.accounts.SignIns.Outcome;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.State;
import org.openibrd.registry.Credentials;
import org.openibrd.registry.Field;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Validation;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

@ParameterizedClass
@EnumSource(Dialect.class)
class SignInsTest {
    @Parameter
    Dialect dialect;

    @TempDir
    Path folder;

    @AutoClose
    TestSite site;

    @BeforeEach
    void found() throws IOException {
        site = TestSite.found(folder, "north", dialect);
    }

    @Test
    void tenFailuresInARowLockAnAccountAndNoSecretIsLogged() {
        String password = site.addUser("rcc", Role.SAR);
        signIn(password, "typed in the wrong box");
        IntStream.range(0, 9)
                .forEach(i -> assertThat(signIn("RCC", "wrong" + i)).isInstanceOf(Outcome.Wrong.class));
        assertThat(signIn("rcc", "wrong")).isInstanceOf(Outcome.Locked.class);
        assertThat(signIn("rcc", password)).isInstanceOf(Outcome.Locked.class);

        site.ibrd("user", "unlock", "rcc").ok();
        assertThat(signIn("rcc", password)).isInstanceOf(Outcome.Opened.class);
        site.node.journal.flush();
        String log = site.node.database.read(handle ->
                handle.select("SELECT * FROM journal").mapToMap().list().toString());
        assertThat(log).contains("sign-in failed", "192.0.2.7").doesNotContain(password, "wrong");
    }

    @Test
    void triesMadeAtOnceDoNotPassTheLimitAndUnknownNamesLeaveNoLock() {
        site.addUser("rcc", Role.SAR);
        try (ExecutorService crowd = Executors.newVirtualThreadPerTaskExecutor()) {
            IntStream.range(0, 15).forEach(i -> {
                crowd.execute(() -> signIn("rcc", "wrong"));
                crowd.execute(() -> signIn(Samples.plbId(9), "wrong"));
            });
        }
        assertThat(site.node.lockouts.failures("rcc")).isEqualTo(Lockouts.LIMIT);
        assertThat(site.node.lockouts.locked()).containsExactly("rcc");
        IntStream.range(0, Lockouts.LIMIT).forEach(i -> site.node.lockouts.fail(Samples.plbId(1)));

        site.clock.move(Duration.ofDays(31));
        site.node.lockouts.forgetUnknown();
        assertThat(signIn(Samples.plbId(9), "wrong")).isInstanceOf(Outcome.Wrong.class);
        assertThat(site.node.lockouts.isLocked(Samples.plbId(1))).isTrue();
    }

    @Test
    void aSessionEndsAfterHalfAnHourIdleOrWithItsPassword() {
        String password = site.addUser("rcc", Role.SAR);
        String idle = ((Outcome.Opened) signIn("rcc", password)).token();
        String busy = ((Outcome.Opened) signIn("rcc", password)).token();
        site.clock.move(Duration.ofMinutes(20));
        assertThat(site.node.signIns.resume(busy, "")).isPresent();
        site.clock.move(Duration.ofMinutes(20));

        assertThat(site.node.signIns.resume(idle, "")).isEmpty();
        site.node.signIns.expire();
        assertThat(site.node.signIns.resume(busy, "")).isPresent();
        site.node.accounts.resetPassword(TestSite.OPERATOR, "rcc");
        assertThat(site.node.signIns.resume(busy, "")).isEmpty();
    }

    @Test
    void anUploadedPasswordIsUpgradedAtFirstUse() {
        Validation checked = Validation.of(Samples.withCredentials(Samples.plb(1)), Validation.Mode.USUAL);
        State made = site.node.ledger.write(transaction -> new RegistrationWriter(transaction, TestSite.OPERATOR)
                .create(
                        checked.hexId(),
                        Credentials.hashed(checked.values(), site.node.passwords::quickHash),
                        RegistrationState.OPEN,
                        "upload"));

        assertThat(signIn(Samples.plbId(1), "harbour43")).isInstanceOf(Outcome.Wrong.class);
        Outcome.Opened opened = (Outcome.Opened) signIn(Samples.plbId(1).toLowerCase(Locale.ROOT), "harbour42");

        assertThat(site.node
                        .signIns
                        .resume(opened.token(), "192.0.2.7")
                        .orElseThrow()
                        .actor())
                .isEqualTo(opened.actor());
        assertThat(Registrations.stored(site.node.ledger.get(made.ref())).get(Field.PASSWORD))
                .startsWith("$argon2id$");
        assertThat(signIn(Samples.plbId(1), "harbour42")).isInstanceOf(Outcome.Opened.class);
    }

    @Test
    void aTokenStopsWorkingWhenRevokedOrWhenItsAccountIsDisabled() {
        String revoked = site.token("rcc", Role.SAR);
        assertThat(site.node.tokens.admit(revoked, ""))
                .map(user -> user.account().role())
                .contains(Role.SAR);
        site.node.tokens.revoke(
                TestSite.OPERATOR, site.node.tokens.of("rcc").getFirst().id());
        assertThat(site.node.tokens.admit(revoked, "")).isEmpty();

        String token = site.token("rcc", Role.SAR);
        assertThat(site.node.tokens.admit(token, "")).isPresent();
        site.node.accounts.setEnabled(TestSite.OPERATOR, "rcc", false);
        assertThat(site.node.tokens.admit(token, "")).isEmpty();
    }

    private Outcome signIn(String name, String password) {
        return site.node.signIns.signIn(name, password, "192.0.2.7");
    }
}
