package org.openibrd.testing;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.Random;
import org.openibrd.config.Ports;

/**
 * Loopback ports for the tests' servers. Several test processes run at once, and a port looks free to all of them while its
 * server is starting or stopped. So a process reserves each port until it ends, by locking one byte of a shared file.
 */
public final class FreePorts {
    private static final FileChannel LOCKS = open();

    private FreePorts() {}

    /** Above a site's default ports, and below those that the system gives to outgoing connections. */
    public static int take() {
        return new Random()
                .ints(12_000, 32_000)
                .filter(port -> reserve(port) && Ports.isFree(port))
                .findFirst()
                .orElseThrow();
    }

    /** False if this process or another has reserved the port already. */
    static boolean reserve(int port) {
        try {
            return LOCKS.tryLock(port, 1, false) != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static FileChannel open() {
        Path file = Path.of(System.getProperty("java.io.tmpdir"), "ibrd-test-ports-" + System.getProperty("user.name"));
        try {
            return FileChannel.open(file, CREATE, WRITE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
