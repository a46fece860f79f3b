/** The checks of {@code ibrd doctor}. */
@NullMarked
package org.openibrd.upkeep.doctor;

import org.jspecify.annotations.NullMarked;
