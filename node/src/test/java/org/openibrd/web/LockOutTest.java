package org.openibrd.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.accounts.Lockouts;
import org.openibrd.accounts.SignIns.Outcome;
import org.openibrd.app.MonitoringModule;
import org.openibrd.auth.Role;
import org.openibrd.db.Dialect;
import org.openibrd.testing.Http;
import org.openibrd.testing.TestSite;
import org.openibrd.upkeep.monitoring.Alarm;

/** A stranger who knows a rescue centre's name cannot keep it out. */
class LockOutTest {
    @AutoClose
    private TestSite site;

    private String password;

    @BeforeEach
    void found(@TempDir Path folder) throws IOException {
        site = TestSite.found(folder, "north", Dialect.SQLITE);
        password = site.addUser("rcc", Role.SAR);
    }

    @Test
    void aBrowserThatHasSignedInBeforeGetsPastAStrangerAtItsOwnAddress() {
        site.serve();
        Http desk = new Http(site).signIn("rcc", password);
        desk.post("/sign-out");
        desk.signIn("night-shift", site.addUser("night-shift", Role.SAR)).post("/sign-out");
        Http stranger = new Http(site);
        assertThat(IntStream.range(0, 200)
                        .anyMatch(i -> stranger.post("/sign-in", "name", "rcc", "password", "guess")
                                        .status()
                                == 429))
                .isTrue();

        desk.post("/sign-in", "name", "RCC", "password", password).expect(303);

        assertThat(site.node.lockouts.isLocked("rcc")).isTrue();
    }

    @Test
    void aLockOutRaisesAnAlarmAndEndsByItself() {
        site.addUser("surveyor", Role.INSPECTOR);
        guess("surveyor", "");
        guess("rcc", "");
        assertThat(lockOutAlarms()).containsExactly("The rescue account rcc is locked out");

        site.clock.move(Lockouts.LENGTH.minusMinutes(1));
        assertThat(signIn("rcc", password, "")).isInstanceOf(Outcome.Locked.class);
        site.clock.move(Lockouts.LENGTH.dividedBy(10));

        assertThat(lockOutAlarms()).isEmpty();
        assertThat(signIn("rcc", "a slip", "")).isInstanceOf(Outcome.Wrong.class);
        assertThat(signIn("rcc", password, "")).isInstanceOf(Outcome.Opened.class);
    }

    @Test
    void aKnownBrowserHasTenTriesOfItsOwn() {
        String stolen = cookie("rcc", password);
        String other = cookie("rcc", password);
        guess("rcc", stolen);

        assertThat(signIn("rcc", password, stolen)).isInstanceOf(Outcome.Locked.class);
        assertThat(signIn("rcc", password, other)).isInstanceOf(Outcome.Opened.class);
        assertThat(lockOutAlarms()).hasSize(1);
        site.ibrd("user", "unlock", "rcc").ok();
        assertThat(signIn("rcc", password, stolen)).isInstanceOf(Outcome.Opened.class);
    }

    @Test
    void aCookieCountsOnlyUnalteredForItsOwnAccountAndPassword() {
        String own = cookie("rcc", password);
        String[] parts = own.split("\\.", -1);
        String anothers = cookie("mcc", site.addUser("mcc", Role.SAR));
        guess("rcc", "");
        for (String cookie : List.of(anothers, parts[0] + "." + "0".repeat(16) + "." + parts[2], "::..", own + "0")) {
            assertThat(signIn("rcc", password, cookie)).as(cookie).isInstanceOf(Outcome.Locked.class);
        }

        site.ibrd("user", "password", "rcc").ok();
        guess("rcc", "");
        assertThat(signIn("rcc", "guess", own)).isInstanceOf(Outcome.Locked.class);
    }

    private String cookie(String name, String itsPassword) {
        return site.node
                .signIns
                .remember("", ((Outcome.Opened) signIn(name, itsPassword, "")).actor())
                .orElseThrow();
    }

    private void guess(String name, String cookie) {
        IntStream.range(0, Lockouts.LIMIT).forEach(i -> signIn(name, "guess", cookie));
    }

    private Outcome signIn(String name, String typed, String cookie) {
        return site.node.signIns.signIn(name, typed, "192.0.2.9", cookie);
    }

    private List<String> lockOutAlarms() {
        return new MonitoringModule(site.node)
                .monitor.read().alarms().stream()
                        .filter(alarm -> alarm.cause() == Alarm.Cause.LOCKED_OUT)
                        .map(Alarm::title)
                        .toList();
    }
}
