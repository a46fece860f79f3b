package org.openibrd.auth;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.junit.jupiter.api.Test;

class HashCostTest {
    /** The class is loaded as a real site loads it: without the tests' resources. */
    @Test
    void thePropertyThatWeakenedTheFirstReleaseChangesNothing() throws IOException, ReflectiveOperationException {
        System.setProperty("test.argon2.kib", "8");
        URL[] program = {locationOf(Passwords.class), locationOf(Argon2BytesGenerator.class)};
        try (URLClassLoader loader = new URLClassLoader(program, ClassLoader.getPlatformClassLoader())) {
            Class<?> passwords = loader.loadClass(Passwords.class.getName());
            Object hash = passwords
                    .getMethod("hash", String.class)
                    .invoke(passwords.getConstructors()[0].newInstance((Object) null), "a long phrase");

            assertThat(hash).asString().startsWith("$argon2id$v=19$m=19456,t=2,");
        } finally {
            System.clearProperty("test.argon2.kib");
        }
    }

    private static URL locationOf(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }
}
