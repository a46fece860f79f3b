package org.openibrd.config;

import java.util.Objects;

/** Facts about this build. */
public final class Program {
    public static final String VERSION =
            Objects.requireNonNullElse(Program.class.getPackage().getImplementationVersion(), "unpackaged");

    private Program() {}
}
