package org.openibrd.web.owner;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.openibrd.db.Dialect;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Registration;
import org.openibrd.testing.Mailbox;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;

/** One site with its mail server, on each database in turn, shared by a class's tests. Each uses beacons of its own. */
@ParameterizedClass
@EnumSource(Dialect.class)
abstract class RunningSite {
    static Mailbox mailbox;
    static TestSite site;

    @Parameter
    Dialect dialect;

    @BeforeParameterizedClassInvocation
    static void serve(Dialect dialect, @TempDir Path folder) throws IOException {
        mailbox = new Mailbox().start();
        site = TestSite.found(folder, "north", dialect, mailbox.settings()).serve();
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        site.close();
        mailbox.close();
    }

    static Dossier dossier(int serial) {
        return site.find(Samples.plbId(serial)).orElseThrow();
    }

    static Registration holder(int serial) {
        return dossier(serial).holder();
    }
}
