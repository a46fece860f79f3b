/** Replicated objects: the log of changes, and their merge. It knows nothing of what the objects mean. */
@NullMarked
package org.openibrd.ledger;

import org.jspecify.annotations.NullMarked;
