package org.openibrd.sit;

import java.util.List;

/** One element of a layout. */
sealed interface Step {
    /** The place of one field; {@code label} names the position that it is part of, or is empty. */
    record Slot(SitFieldType type, String label) implements Step {}

    /** Steps that come as often as an earlier field says. */
    record Repeat(String countId, List<Step> body) implements Step {}
}
