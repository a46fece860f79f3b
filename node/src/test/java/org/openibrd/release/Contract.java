package org.openibrd.release;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** An interface as statements: what it offers a caller, and what it requires of one. */
final class Contract {
    private final Set<String> offers = new TreeSet<>();
    private final Map<String, String> ownerByRequirement = new TreeMap<>();

    void offer(String statement) {
        offers.add(statement);
    }

    /** @param owner the offer that cannot be used without this */
    void require(String owner, String what) {
        ownerByRequirement.put(owner + " requires " + what, owner);
    }

    Set<String> offers() {
        return offers;
    }

    /** What would stop a program that was written against this: an offer that is gone, or now requires more. */
    List<String> brokenBy(Contract later) {
        return Stream.concat(
                        offers.stream()
                                .filter(offer -> !later.offers.contains(offer))
                                .map(offer -> "Removed or changed: " + offer),
                        later.ownerByRequirement.entrySet().stream()
                                .filter(entry -> offers.contains(entry.getValue())
                                        && !ownerByRequirement.containsKey(entry.getKey()))
                                .map(entry -> "New: " + entry.getKey()))
                .toList();
    }
}
