package org.openibrd.replication;

import java.util.Arrays;
import java.util.List;

/**
 * Something that this program can do and release 1.0.0 cannot. Sites announce their features in {@code getStatus}. Before
 * relying on a feature of another site, ask {@link Peers#has} or {@link Peers#lacking}.
 */
public enum Feature {
    /** The site takes {@link PackedChanges} in {@code putObjects}. */
    PACKED_CHANGES("packed-changes"),
    /** The site passes on the versions and features that other members have announced. */
    RELAY_FEATURES("relay-features"),

    /** The site answers {@code getSnapshot} in this format. */
    SNAPSHOT("snapshot-1"),

    /** The site follows a rotation of the federation's secret. */
    ROTATE_SECRET("rotate-secret"),
    /** The site asks an account that has a second factor for its code. */
    SECOND_FACTOR("second-factor"),
    /** The site answers a {@code getStatus} that has only a {@link StatusDigest}. */
    STATUS_DIGEST("status-digest");

    private final String wireName;

    Feature(String wireName) {
        this.wireName = wireName;
    }

    /** Never changes once it has been released. */
    public String wireName() {
        return wireName;
    }

    static List<String> wireNames() {
        return Arrays.stream(values()).map(Feature::wireName).toList();
    }
}
