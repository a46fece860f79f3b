package org.openibrd.notices;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * Everything that a notice's products are made from.
 *
 * @param serial its place among its site's notices of that year
 * @param follows the notice that it updates or cancels
 * @param previous the values of the last notice of its kind and subject
 */
record Issue(
        String key,
        String number,
        int serial,
        Instant at,
        NoticeAction action,
        Optional<Notice> follows,
        Map<String, String> values,
        Map<String, String> previous) {}
