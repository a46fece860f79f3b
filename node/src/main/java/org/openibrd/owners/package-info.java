/** What owners do besides registering and editing: recovery, confirmation, sales, claims and proofs. */
@NullMarked
package org.openibrd.owners;

import org.jspecify.annotations.NullMarked;
