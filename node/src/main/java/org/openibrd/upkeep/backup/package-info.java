/** Backups: their format, making them on demand and on a schedule, and restoring them. */
@NullMarked
package org.openibrd.upkeep.backup;

import org.jspecify.annotations.NullMarked;
