package org.openibrd.api;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.openibrd.registry.Precondition;
import org.openibrd.registry.Registration;

/** A registration's version as an ETag. It is the same at every site, so a client may read at one and write at another. */
public final class EntityTags {
    private EntityTags() {}

    public static String of(Registration registration) {
        return "\"" + registration.version() + "\"";
    }

    static Precondition precondition(String ifMatch) {
        if (ifMatch.isBlank() || ifMatch.strip().equals("*")) {
            return new Precondition.Any();
        }
        // A compressing proxy weakens a tag, though the version in it still holds.
        return new Precondition.Versions(Arrays.stream(ifMatch.split(",", -1))
                .map(tag -> tag.strip().replaceAll("^W/|\"", ""))
                .collect(Collectors.toSet()));
    }
}
