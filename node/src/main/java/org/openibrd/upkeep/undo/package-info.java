/** Reverts what one account, one upload or one site did, by new changes. */
@NullMarked
package org.openibrd.upkeep.undo;

import org.jspecify.annotations.NullMarked;
