package org.openibrd.beacon;

import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Bits 26-85 of the first generation: the 15 Hex ID. */
final class FirstGenerationId {
    private FirstGenerationId() {}

    /** Reads an ID given on its own. */
    static void read(Reading in, String digits) {
        in.generation = OptionalInt.of(1);
        Grid grid = Grid.inIdOf(identity(in));
        if (grid == null) {
            in.hexId = new HexId(digits);
        } else if (grid.isDefault(in.bits)) {
            in.note(grid.first, grid.last, "Position", "The default value, as an ID requires");
            in.hexId = new HexId(digits);
        } else {
            in.note(grid.first, grid.last, "Position", "Not the default value that an ID requires");
            in.hexId = canonical(in.bits, grid);
            in.problem(
                    Problem.Kind.POSITION_NOT_DEFAULT,
                    grid.first,
                    grid.last,
                    "The position bits are not at their default values. With them, the ID is " + in.hexId + ".");
        }
    }

    /** Reads everything in bits 26-85 but the position. */
    static Protocol identity(Reading in) {
        boolean user = in.choice(26, 26, "Protocol flag", "Location protocol", "User protocol") == 1;
        int country = in.readCountry(27);
        return user ? UserIdentity.read(in, country) : LocationIdentity.read(in, country);
    }

    static HexId canonical(Bits bits, @Nullable Grid grid) {
        Bits id = new Bits();
        id.set(26, 85, bits.get(26, 85));
        if (grid != null) {
            grid.setDefault(id);
        }
        return new HexId(id.toHex(26, 85));
    }
}
