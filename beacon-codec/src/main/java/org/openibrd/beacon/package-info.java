/** Decodes and encodes 406 MHz beacon IDs and messages, after C/S T.001 and T.018. Start at {@link Beacon}. */
@NullMarked
package org.openibrd.beacon;

import org.jspecify.annotations.NullMarked;
