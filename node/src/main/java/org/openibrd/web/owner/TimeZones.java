package org.openibrd.web.owner;

import com.ibm.icu.util.TimeZone;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.openibrd.beacon.Countries;

/** The time zones that an owner chooses from, since a page without JavaScript cannot know the browser's. */
public final class TimeZones {
    private static final Set<String> KNOWN = ZoneId.getAvailableZoneIds();
    private static final List<String> ALL = in(null);

    private TimeZones() {}

    /** Names by ID, with the zones of the beacon's country first. */
    public static Map<String, String> options(int country) {
        Map<String, String> options = new LinkedHashMap<>();
        List.of(of(country), List.of("UTC"), ALL)
                .forEach(zones -> zones.forEach(zone -> options.put(zone, zone.replace('_', ' '))));
        return options;
    }

    /** The country's zone, or "" if the owner has to choose among several. */
    static String usual(int country) {
        List<String> zones = of(country);
        return zones.size() == 1 ? zones.getFirst() : "";
    }

    private static List<String> of(int country) {
        return Countries.byMid(country).map(known -> in(known.iso2())).orElse(List.of());
    }

    private static List<String> in(@Nullable String region) {
        return TimeZone.getAvailableIDs(TimeZone.SystemTimeZoneType.CANONICAL_LOCATION, region, null).stream()
                .map(TimeZone::getIanaID)
                .filter(KNOWN::contains)
                .sorted()
                .toList();
    }
}
