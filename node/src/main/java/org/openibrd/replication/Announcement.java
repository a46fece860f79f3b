package org.openibrd.replication;

import java.util.List;
import org.openibrd.config.Program;

/**
 * What a site says of its program.
 *
 * @param version "" if nothing has been heard
 * @param features their wire names, sorted. Those of later releases are kept too, so that they can be passed on
 */
public record Announcement(String version, List<String> features) {
    static final Announcement OWN = new Announcement(Program.VERSION, Feature.wireNames());

    public Announcement {
        features = features.stream().distinct().sorted().toList();
    }

    public boolean has(Feature feature) {
        return features.contains(feature.wireName());
    }
}
