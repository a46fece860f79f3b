package org.openibrd.notices;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Everything that a notice's products are made from.
 *
 * @param serial its place among its site's notices of that year
 * @param earlier the notice that it updates or cancels, then the one which that followed, and so on
 * @param previous the values of the last notice of its kind and subject
 */
record Issue(
        String key,
        String number,
        int serial,
        Instant at,
        NoticeAction action,
        List<Notice> earlier,
        Map<String, String> values,
        Map<String, String> previous) {
    Optional<Notice> follows() {
        return earlier.stream().findFirst();
    }
}
