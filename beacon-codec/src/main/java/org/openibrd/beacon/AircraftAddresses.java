package org.openibrd.beacon;

import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** The blocks of 24-bit aircraft addresses that ICAO has allocated to states. Good for warnings, not for refusals. */
public final class AircraftAddresses {
    /** A block of addresses, both ends included, and the state that holds it. */
    public record Block(int first, int last, String name, String iso2) {}

    private static final List<Block> ALL = Table.load(
            "icao-24bit-blocks.tsv",
            row -> new Block(HexFormat.fromHexDigits(row[0]), HexFormat.fromHexDigits(row[1]), row[2], row[3]));

    private AircraftAddresses() {}

    /** Returns the narrowest block that holds an address of six hex digits. */
    public static Optional<Block> holder(String hex6) {
        String digits = Typed.compact(hex6);
        if (digits.length() != 6 || !Typed.isHex(digits)) {
            return Optional.empty();
        }
        int address = HexFormat.fromHexDigits(digits);
        return ALL.stream()
                .filter(block -> block.first() <= address && address <= block.last())
                .min(Comparator.comparingInt(block -> block.last() - block.first()));
    }
}
