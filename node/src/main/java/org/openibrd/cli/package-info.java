/** The commands, and the wiring of everything by hand. */
@NullMarked
package org.openibrd.cli;

import org.jspecify.annotations.NullMarked;
