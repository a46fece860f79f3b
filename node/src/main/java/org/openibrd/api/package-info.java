/** The JSON handler, {@code /api/v1}, for scripts and for rescue centres' own systems. */
@NullMarked
package org.openibrd.api;

import org.jspecify.annotations.NullMarked;
